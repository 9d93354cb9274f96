// On infinitesimal jobs, equal packs approach a ratio of 2, and rising ones stay at 1.2071.
import { defineExperiment } from "hindsight-sim";
import { lptPacks, onlySand, sand, unknownMachines } from "hindsight-sim/unknown-machines";

export default defineExperiment({
  name: "unknown-machines",
  problem: unknownMachines,
  policies: [lptPacks, sand],
  adversaries: [onlySand],
  params: { packs: [2, 4, 8, 12] },
  bounds: { "2 − 1/M": ({ packs }) => 2 - 1 / packs },
});
