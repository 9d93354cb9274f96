// The four policies, from tight windows to loose ones.
import { defineExperiment } from "hindsight-sim";
import {
  combined,
  edf,
  laxityPartition,
  llf,
  machineMinimization,
  randomDeadlines,
} from "hindsight-sim/machine-minimization";

export default defineExperiment({
  name: "machine-minimization",
  problem: machineMinimization,
  policies: [edf, llf, laxityPartition, combined],
  adversaries: [randomDeadlines],
  params: { stretch: [1.5, 2, 4, 8] },
  trials: 10,
});
