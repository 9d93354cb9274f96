// With few items it is best to take them all. With many, choosing pays.
import { defineExperiment } from "hindsight-sim";
import { greedy, randomTimes, scaling, tempSecretary } from "hindsight-sim/temp-secretary";

export default defineExperiment({
  name: "temp-secretary",
  problem: tempSecretary,
  policies: [scaling, greedy],
  adversaries: [randomTimes.with({ values: "heavy" })],
  params: { n: [100, 300, 1000, 3000] },
  trials: 20,
  bounds: { "a share of 1/2": () => 2 },
});
