import * as z from "zod";
import { flowRejection } from "../../problems/flow-rejection/problem.js";
import { poissonJobs, trafficParams } from "../../problems/shared/scheduling/workload.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomJobs = defineAdversary(flowRejection, {
  name: "random",
  summary:
    "n Poisson jobs at a load, of log-uniform size up to spread, and up to affinity times slower on a machine",
  basis: "reconstructed",
  params: { ...trafficParams(200), affinity: z.number().min(1).max(1e50).default(2) },
  setup: () => ({ machines: 2 }),
  *play({ setup: { machines, speeds = new Array<number>(machines).fill(1) }, params, random }) {
    for (const { release, size } of poissonJobs(
      params,
      speeds.reduce((sum, speed) => sum + speed),
      random,
    )) {
      yield { release, sizes: speeds.map((speed) => (size * params.affinity ** random()) / speed) };
    }
  },
});
