import { howMany, positive } from "../../modelling/fields.js";
import { meanOfLogUniform } from "../../problems/shared/scheduling/workload.js";
import { skyline } from "../../problems/skyline/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomSpans = defineAdversary(skyline, {
  name: "random",
  summary: "n intervals of log-uniform length from 1 to longest, about depth deep; or n sets of them",
  basis: "reconstructed",
  params: { n: howMany(16), longest: positive.min(1).default(16), depth: positive.default(3) },
  *play({ setup, params: { n, longest, depth }, random }) {
    const width = (n * meanOfLogUniform(longest)) / depth;
    for (let index = 0; index < n; index++) {
      const [start, length] = [random.between(0, width), longest ** random()];
      if (!setup.permutation) yield { start, end: start + length };
      else
        for (const copy of [0, 1])
          yield { start: start + 2 * copy * length, end: start + (2 * copy + 1) * length, set: index };
    }
  },
});
