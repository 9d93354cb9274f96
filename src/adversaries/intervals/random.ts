import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { intervals } from "../../problems/intervals/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomIntervals = defineAdversary(intervals, {
  name: "random",
  summary: "n intervals with lengths from 1 to longest, of which k fail; with laminar=true, no two cross",
  basis: "reconstructed",
  params: {
    n: howMany(200),
    longest: z.int().min(1).max(1e9).default(16),
    laminar: z.boolean().default(false),
  },
  setup: () => ({ failures: 3 }),
  *play({ setup, params: { n, longest, laminar }, random }) {
    let failures = Math.min(setup.failures, n);
    for (let left = n; left > 0; left--) {
      const fails = random() < failures / left;
      if (fails) failures--;
      const start = random.int(0, Math.ceil(n / Math.min(setup.machines, n)));
      // Aligned powers of two never cross.
      const length = laminar
        ? 2 ** random.int(0, Math.floor(Math.log2(longest)))
        : Math.round(longest ** random());
      yield { release: laminar ? start - (start % length) : start, length, fails };
    }
  },
});
