// Classes cost a logarithmic factor, and save greedy from a linear one.
import { defineExperiment } from "hindsight-sim";
import { classifiedGreedy, greedy, greedyTight, skyline } from "hindsight-sim/skyline";

export default defineExperiment({
  name: "skyline",
  problem: skyline,
  policies: [greedy, classifiedGreedy],
  adversaries: [greedyTight],
  params: { k: [4, 16, 64, 256] },
});
