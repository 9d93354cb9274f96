import { delayedClairvoyance } from "../../problems/delayed-clairvoyance/problem.js";
import { poissonJobs, trafficParams } from "../../problems/shared/scheduling/workload.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomJobs = defineAdversary(delayedClairvoyance, {
  name: "random",
  summary: "n Poisson jobs at a load, of log-uniform size up to spread",
  basis: "reconstructed",
  params: trafficParams(200),
  *play({ params, random }) {
    yield* poissonJobs(params, 1, random);
  },
});
