import { below } from "../../base/numbers/rounding.js";
import { positive } from "../../modelling/fields.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { IM_ET_AL } from "./dispatcher.js";
import { type EpochRule, inEpochs } from "./epochs.js";

const [ALPHA, BETA] = [2, 4];

// With a guess F of at least the optimum, every job finds a machine. It waits at most 2F, joins a load below 4F, and runs within F.
// When F fails, the epoch is stretched to 10F/3, by which time a load of 5F has shrunk to one new guess.
const RULE: EpochRule = {
  length: 2,
  growth: 5 / 3,
  tests: [(load, _, guess) => below(load, ALPHA * guess), (load, _, guess) => below(load, BETA * guess)],
};

// The rule is the abstract's. It leaves the length of an epoch, α and β open, and these values are worked out.
export const batchedThreshold = definePolicy(maxFlowTime, {
  name: "batched-threshold",
  summary:
    "Collects jobs for two guesses of the optimum, then places them largest first, on a load below two or else below four. Its epochs count from time 0",
  citation: `after ${IM_ET_AL}`,
  basis: "reconstructed",
  shiftInvariant: false,
  params: { guess: positive.optional() },
  create: ({ setup, params }) => inEpochs(setup.speeds, RULE, params.guess),
});
