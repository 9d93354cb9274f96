import { graphColoring } from "../../problems/graph-coloring/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const firstFit = definePolicy(graphColoring, {
  name: "first-fit",
  summary: "The lowest colour that no earlier neighbour has",
  citation: "Gyárfás and Lehel 1988",
  basis: "published",
  create:
    () =>
    ({ colours }) => {
      const taken = new Set(colours);
      let colour = 0;
      while (taken.has(colour)) colour++;
      return colour;
    },
});
