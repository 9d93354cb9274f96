// On the binary tree, every local and symmetric policy loses about 1 with each level.
import { defineExperiment } from "hindsight-sim";
import {
  binaryTree,
  greedy,
  harmonic,
  lineMatching,
  robustMatching,
  workFunction,
} from "hindsight-sim/line-matching";

export default defineExperiment({
  name: "line-matching",
  problem: lineMatching,
  policies: [greedy, workFunction, robustMatching, harmonic],
  adversaries: [binaryTree],
  params: { levels: [2, 3, 4, 5, 6] },
  trials: 10,
});
