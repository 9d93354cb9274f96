import { below } from "../../base/numbers/rounding.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { openOnly } from "../../problems/line-tsp/variants.js";
import { definePolicy } from "../../simulator/policy.js";

export const eno = definePolicy(lineTsp, {
  name: "eno",
  summary: "At each arrival, goes to the extreme nearer to the origin, and then to the other",
  citation: "Ausiello, Feuerstein, Leonardi, Stougie and Talamo 2001",
  basis: "reconstructed",
  requires: openOnly,
  create() {
    return ({ extremes }) => {
      const ends = extremes();
      if (!ends) return { route: [] };
      const [left, right] = [ends.left.position, ends.right.position];
      return { route: below(Math.abs(left), Math.abs(right)) ? [left, right] : [right, left] };
    };
  },
});
