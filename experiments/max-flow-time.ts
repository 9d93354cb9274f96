// Greedy loses with every machine. The rules that guess the optimum do not.
import { defineExperiment } from "hindsight-sim";
import {
  doubleFit,
  greedy,
  maxFlowTime,
  slowFit,
  staircase,
  twoThreshold,
} from "hindsight-sim/max-flow-time";

export default defineExperiment({
  name: "max-flow-time",
  problem: maxFlowTime,
  policies: [greedy, slowFit, doubleFit, twoThreshold],
  adversaries: [staircase],
  params: { machines: [2, 4, 6, 8] },
  bounds: { "13.5 for double-fit": () => 13.5 },
  timeLimit: 0,
});
