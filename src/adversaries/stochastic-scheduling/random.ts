import * as z from "zod";
import { poissonJobs, trafficParams } from "../../problems/shared/scheduling/workload.js";
import type { Time } from "../../problems/stochastic-scheduling/model.js";
import { stochasticScheduling } from "../../problems/stochastic-scheduling/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

/** Times of a given mean, with Δ = 0, 1/3, 1 and 3. */
const KINDS = {
  certain: (mean: number): Time => mean,
  uniform: (mean: number): Time => ({ kind: "uniform", low: 0, high: 2 * mean }),
  exponential: (mean: number): Time => ({ kind: "exponential", mean }),
  rare: (mean: number): Time => ({ kind: "discrete", values: [0, 4 * mean], probabilities: [0.75, 0.25] }),
};

export const randomJobs = defineAdversary(stochasticScheduling, {
  name: "random",
  summary:
    "n jobs of log-uniform mean, up to affinity times slower on a machine; with releases, Poisson at a load",
  basis: "reconstructed",
  params: {
    ...trafficParams(50),
    affinity: z.number().min(1).max(1e50).default(2),
    times: z.enum(["certain", "uniform", "exponential", "rare"]).default("exponential"),
  },
  setup: () => ({ machines: 3 }),
  *play({ setup: { machines, releases }, params, random }) {
    for (const { release, size } of poissonJobs(params, machines, random)) {
      const times = Array.from({ length: machines }, () =>
        KINDS[params.times](size * params.affinity ** random()),
      );
      yield { release: releases ? release : 0, weight: random.int(1, 10), times };
    }
  },
});
