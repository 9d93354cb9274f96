// An experiment that keeps the processor busy, and in which no time limit plays a part.
import { defineExperiment } from "hindsight-sim";
import { lineMatching, randomPoints, robustMatching } from "hindsight-sim/line-matching";

export default defineExperiment({
  name: "busy",
  problem: lineMatching,
  policies: [robustMatching],
  adversaries: [randomPoints.with({ n: 800 })],
  trials: 500,
  timeLimit: 0,
});
