// First Fit on random graphs of growing size, in a random order.
import { defineExperiment } from "hindsight-sim";
import { firstFit, graphColoring, randomOrder } from "hindsight-sim/graph-coloring";

export default defineExperiment({
  name: "graph-coloring",
  problem: graphColoring,
  policies: [firstFit],
  adversaries: [randomOrder],
  params: { n: [10, 20, 30, 40] },
  trials: 20,
});
