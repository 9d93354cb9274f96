// How do the policies fare on random items as the input grows? The report fits ALG = c·OPT + b.
import { defineExperiment } from "hindsight-sim";
import {
  bestFit,
  binPacking,
  firstFit,
  harmonic,
  harmonicPlusPlus,
  weibull,
} from "hindsight-sim/bin-packing";

export default defineExperiment({
  name: "bin-packing",
  problem: binPacking,
  policies: [firstFit, bestFit, harmonic, harmonicPlusPlus],
  adversaries: [weibull],
  params: { n: [30, 100, 300] },
  trials: 5,
});
