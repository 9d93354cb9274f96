import { named } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { GraphColoring } from "./model.js";

export const description =
  "The vertices of a known graph arrive one by one, without their names, and each gets a colour that no earlier neighbour has. The cost is the number of colours.";

export const knownAs = ["graph colouring", "graph coloring", "online chromatic number"];

export const words = (): Words<GraphColoring> => ({
  request({ neighbours, vertex }) {
    if (!neighbours) return vertex === undefined ? "vertex" : `vertex ${vertex} of the host`;
    return neighbours.length > 0 ? `vertex next to ${named(neighbours)}` : "vertex with no neighbour so far";
  },
  decision: (colour) => `gives it colour ${colour}`,
});
