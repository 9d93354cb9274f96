// MAIN's ratio against its speed, on the tight families, beside the curve of Theorem 1.
import { defineExperiment } from "hindsight-sim";
import { fastTight, jamming, main, randomJams, slowTight } from "hindsight-sim/jamming";

export default defineExperiment({
  name: "jamming",
  problem: jamming,
  policies: [main],
  adversaries: [slowTight, fastTight.with({ rounds: 40, big: 100 }), randomJams.with({ load: 0.5 })],
  params: { speed: [1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 7] },
  bounds: { "Theorem 1": ({ speed }) => (speed < 4 ? 1 + 2 / speed : speed < 6 ? 2 / 3 + 2 / speed : 1) },
});
