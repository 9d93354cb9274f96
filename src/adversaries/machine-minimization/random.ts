import * as z from "zod";
import { positive } from "../../modelling/fields.js";
import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { poissonJobs, trafficParams } from "../../problems/shared/scheduling/workload.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomDeadlines = defineAdversary(machineMinimization, {
  name: "random",
  summary:
    "n Poisson jobs that keep load machines busy, of log-uniform size up to spread, in windows up to stretch times as long",
  basis: "reconstructed",
  params: {
    ...trafficParams(100),
    load: positive.default(3),
    stretch: z.number().min(1).max(1e6).default(4),
  },
  *play({ params, random }) {
    for (const job of poissonJobs(params, 1, random))
      yield { ...job, deadline: job.release + job.size * params.stretch ** random() };
  },
});
