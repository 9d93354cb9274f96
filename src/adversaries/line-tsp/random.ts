import * as z from "zod";
import { howMany, positive } from "../../modelling/fields.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomRequests = defineAdversary(lineTsp, {
  name: "random",
  summary: "n requests at a Poisson rate, uniform within a radius of the origin or on its right half",
  basis: "reconstructed",
  params: {
    n: howMany(50),
    rate: positive.default(1),
    radius: positive.default(10),
    halfLine: z.boolean().default(false),
  },
  *play({ params: { n, rate, radius, halfLine }, random }) {
    for (let [request, release] = [0, 0]; request < n; request++) {
      release += random.exponential(1 / rate);
      yield { release, position: random.between(halfLine ? 0 : -radius, radius) };
    }
  },
});
