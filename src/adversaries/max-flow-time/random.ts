import { sumOf } from "../../base/numbers/rounding.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { poissonJobs, trafficParams } from "../../problems/shared/scheduling/workload.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomJobs = defineAdversary(maxFlowTime, {
  name: "random",
  summary: "n Poisson jobs at a load, of log-uniform size up to spread",
  basis: "reconstructed",
  params: trafficParams(200),
  setup: () => ({ speeds: [1, 1, 2, 4] }),
  *play({ setup, params, random }) {
    yield* poissonJobs(
      params,
      sumOf(setup.speeds, (speed) => speed),
      random,
    );
  },
});
