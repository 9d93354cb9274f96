import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { aborting, THESIS } from "./abort.js";
import { optimumSoFar } from "./optimum-so-far.js";

export const abortAndWait = definePolicy(dialARide, {
  name: "abort-and-wait",
  summary:
    "Like abort, but waits at the origin until √2 times the optimum so far; if closed, until the optimum",
  citation: THESIS,
  basis: "published",
  create({ setup }) {
    const factor = setup.closed ? 1 : Math.SQRT2;
    const optimumWith = optimumSoFar(setup);
    return aborting(setup, ({ arrivals }) => factor * optimumWith(arrivals));
  },
});
