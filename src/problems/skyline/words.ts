import { figure } from "../../base/text.js";
import type { Words } from "../../simulator/parts/words.js";
import type { Skyline } from "./model.js";

export const description =
  "Intervals arrive in any order, and each gets a colour 1, 2, … that no overlapping one has. The cost is the area under the skyline: the integral of the highest colour in use.";

export const knownAs = ["interval colouring", "interval coloring", "skyline minimization"];

export const words = (): Words<Skyline> => ({
  request: ({ start, end, set }) =>
    `interval [${figure(start)}, ${figure(end)})${set === undefined ? "" : ` of set ${set}`}`,
  decision: (colour) => `gives it colour ${colour}`,
});
