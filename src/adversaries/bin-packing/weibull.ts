import { howMany, positive } from "../../modelling/fields.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { sizeOf, stepsOf } from "./steps.js";

export const weibull = defineAdversary(binPacking, {
  name: "weibull",
  summary: "n sizes from a Weibull distribution whose scale is a share of the capacity",
  citation: "Castiñeiras, De Cauwer and O'Sullivan 2012",
  basis: "published",
  params: { n: howMany(5000), shape: positive.default(3), scale: positive.default(0.45) },
  setup: () => ({ capacity: 100 }),
  *play({ setup: { capacity }, params: { n, shape, scale }, random }) {
    const steps = stepsOf(capacity);
    for (let item = 0; item < n; item++) {
      const drawn = Math.round(steps * scale * random.exponential(1) ** (1 / shape));
      yield { size: sizeOf(Math.min(Math.max(drawn, 1), steps), capacity) };
    }
  },
});
