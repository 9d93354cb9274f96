import { atMost, below } from "../../base/numbers/rounding.js";
import { positive } from "../../modelling/fields.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { type EpochRule, inEpochs } from "./epochs.js";

const RULE: EpochRule = {
  length: 3,
  growth: 1.5,
  tests: [
    (load, _, guess) => below(load, 3 * guess),
    (load, duration, guess) => atMost(load + duration, 6 * guess),
  ],
};

// When a guess F fails, the epoch is stretched to three times the new guess 1.5 F. By its end a load of 6 F has shrunk to
// one new guess, so that no older load needs to be ignored and no job's flow time exceeds nine guesses.
export const doubleFit = definePolicy(maxFlowTime, {
  name: "double-fit",
  summary:
    "Collects jobs for three guesses of the optimum, then places them largest first, up to a load of three and then of six. Its epochs count from time 0",
  citation: "Bansal and Cloostermans 2015",
  basis: "reconstructed",
  shiftInvariant: false,
  params: { guess: positive.optional() },
  create: ({ setup, params }) => inEpochs(setup.speeds, RULE, params.guess),
});
