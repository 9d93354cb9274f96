// What planning ahead saves, as the traffic grows.
import { defineExperiment } from "hindsight-sim";
import { bidirectional, convoy, firstCome, randomTraffic, replan } from "hindsight-sim/bidirectional";

export default defineExperiment({
  name: "bidirectional",
  problem: bidirectional,
  policies: [firstCome, convoy, replan],
  adversaries: [randomTraffic.with({ n: 12 })],
  params: { rate: [0.5, 1, 2, 4] },
  trials: 5,
});
