// Greedy on its bad family, whose ratio tends to 4.
import { defineExperiment } from "hindsight-sim";
import { greedy, nested, stochasticScheduling } from "hindsight-sim/stochastic-scheduling";

export default defineExperiment({
  name: "stochastic-scheduling",
  problem: stochasticScheduling,
  policies: [greedy],
  adversaries: [nested],
  params: { k: [1, 2, 3, 4] },
  bounds: { "4 + 2Δ": () => 4 },
});
