import { named, orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { Bidirectional } from "./model.js";

export const description =
  "Vessels come from both ends of a canal of single-track segments, and oncoming ones can pass only in the sidings between those. The cost is the total time that they wait.";

export const knownAs = [
  "bidirectional scheduling",
  "ship traffic control",
  "single-track trains",
  "Kiel Canal",
];

export const words = (): Words<Bidirectional> => ({
  request: ({ direction }) => `vessel going ${direction}`,
  decision: ({ enter = [], wakeAt }) => orders([enter.length > 0 && `lets ${named(enter)} enter`], wakeAt),
});
