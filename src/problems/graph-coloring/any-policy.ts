import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { GraphColoring } from "./model.js";

/** Any colour in use that no neighbour has, or a new one. */
export function anyPolicy(_: GraphColoring["setup"], choose: Chooser): AnyDecide<GraphColoring> {
  let used = 0;
  return ({ colours }, like) => {
    const taken = new Set(colours);
    const colour = choose.one(
      [...Array(used + 1).keys()].filter((each) => !taken.has(each)),
      (option) => option === like,
      () => ({ text: "Colour" }),
    );
    used = Math.max(used, colour + 1);
    return colour;
  };
}
