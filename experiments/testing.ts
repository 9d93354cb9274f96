// How fast do the two large constructions reach their limits?
import { defineExperiment } from "hindsight-sim";
import { bound2, coinFlips, manyJobs, rte, testing } from "hindsight-sim/testing";

export default defineExperiment({
  name: "testing",
  problem: testing,
  policies: [bound2, rte],
  adversaries: [manyJobs, coinFlips],
  params: { n: [10, 30, 100, 300] },
  trials: 10,
  bounds: { "the deterministic bound": () => 1.8546, "the randomized bound": () => 1.62575 },
});
