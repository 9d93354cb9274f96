import type { Words } from "../../simulator/parts/words.js";
import type { ItinerantList, Operation } from "./model.js";

export const description =
  "Items lie on a track with one head, which must reach each requested item and stays wherever it ends up. Each move of the head by one place costs 1, and so does each swap of two neighbours.";

export const knownAs = [
  "list update",
  "list accessing",
  "self-organizing list",
  "dynamic linear arrangement",
];

function spellOperation(operation: Operation): string {
  const [verb, steps] =
    "move" in operation ? ["moves", operation.move] : ["carries the item", operation.swap];
  return `${verb} ${Math.abs(steps)} to the ${steps < 0 ? "left" : "right"}`;
}

export const words = (): Words<ItinerantList> => ({
  request: ({ item }) => `request for item ${item}`,
  decision: (answer) =>
    answer
      .filter((operation) => Object.values(operation)[0] !== 0)
      .map(spellOperation)
      .join(", then ") || "stays",
});
