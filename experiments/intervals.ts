// Each failure that the adversary may spend costs a deterministic policy; a randomized one pays a logarithm.
import { defineExperiment } from "hindsight-sim";
import { count, intervals, laminar, oneMachine, randomTree } from "hindsight-sim/intervals";

export default defineExperiment({
  name: "intervals",
  problem: intervals,
  policies: [count, laminar],
  adversaries: [oneMachine, randomTree],
  params: { failures: [2, 6, 14] },
  bounds: {
    "max{2, k}": ({ failures }) => Math.max(2, failures),
    "log₂(k + 2)": ({ failures }) => Math.log2(failures + 2),
  },
  trials: 60,
});
