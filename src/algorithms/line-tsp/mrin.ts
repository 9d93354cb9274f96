import { lineTsp } from "../../problems/line-tsp/problem.js";
import { closedOnly } from "../../problems/line-tsp/variants.js";
import { definePolicy } from "../../simulator/policy.js";

// Move Right If Necessary is made for the half-line. So that it is legal on any input, it picks up requests
// left of the origin on its way home; its guarantee does not cover those.
export const mrin = definePolicy(lineTsp, {
  name: "mrin",
  summary: "Moves right while a request lies to the right, and otherwise home",
  citation: "Blom, Krumke, de Paepe and Stougie 2001",
  basis: "reconstructed",
  requires: closedOnly,
  create() {
    return ({ position, extremes }) => {
      const { left, right } = extremes() ?? {};
      if (right && right.position > position) return { route: [right.position] };
      return { route: [Math.min(left?.position ?? 0, 0)] };
    };
  },
});
