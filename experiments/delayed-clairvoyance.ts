// How much does it help to learn a size early?
import { defineExperiment } from "hindsight-sim";
import {
  delayedClairvoyance,
  roundRobin,
  rrSrpt,
  setf,
  shortestLowerBound,
  shrinking,
} from "hindsight-sim/delayed-clairvoyance";

export default defineExperiment({
  name: "delayed-clairvoyance",
  problem: delayedClairvoyance,
  policies: [roundRobin, setf, rrSrpt, shortestLowerBound],
  adversaries: [shrinking.with({ n: 1000, aim: 1 })],
  params: { alpha: [0.1, 0.2, 0.5, 0.75, 0.9] },
  bounds: { "⌈1/(1 − α)⌉": ({ alpha }) => Math.ceil(1 / (1 - alpha) - 1e-9) },
});
