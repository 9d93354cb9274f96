// The price of caution: safe-tour has the best worst case, but how does it do on random requests?
import { defineExperiment } from "hindsight-sim";
import { lineTsp, pqr, randomRequests, replan, safeTour } from "hindsight-sim/line-tsp";

export default defineExperiment({
  name: "line-tsp",
  problem: lineTsp,
  policies: [replan, pqr, safeTour],
  adversaries: [randomRequests.with({ n: 8 })],
  params: { rate: [0.05, 0.2, 0.5, 2] },
  bounds: { "(9 + √17)/8": () => (9 + Math.sqrt(17)) / 8 },
  trials: 40,
});
