import type { Server } from "../../problems/line-matching/model.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const harmonic = definePolicy(lineMatching, {
  name: "harmonic",
  summary: "One of the two surrounding servers, with probability inverse to its distance",
  citation: "Gupta and Lewi 2012",
  basis: "reconstructed",
  shiftInvariant: true,
  randomized: true,
  create({ random }) {
    return ({ position, left, right }) => {
      if (!left || !right) return ((left ?? right) as Server).id;
      return (random.chance((right.position - position) / (right.position - left.position)) ? left : right)
        .id;
    };
  },
});
