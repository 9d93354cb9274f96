import { randomJobs } from "../../adversaries/max-flow-time/random.js";
import { saturate } from "../../adversaries/max-flow-time/saturate.js";
import { smallFirst } from "../../adversaries/max-flow-time/small-first.js";
import { staircase } from "../../adversaries/max-flow-time/staircase.js";
import { dispatching, IM_ET_AL } from "../../algorithms/max-flow-time/dispatcher.js";
import { doubleFit } from "../../algorithms/max-flow-time/double-fit.js";
import { greedy } from "../../algorithms/max-flow-time/greedy.js";
import { postedPrices } from "../../algorithms/max-flow-time/posted-prices.js";
import { twoThreshold } from "../../algorithms/max-flow-time/two-threshold.js";
import { asIn, type Claim } from "../../modelling/claim.js";
import type { MaxFlowTime } from "../../problems/max-flow-time/model.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { definePolicy } from "../../simulator/policy.js";

const trapped = twoThreshold.with({ alpha: 1, beta: 2, guess: 1 });

/** A foil: it leaves all other machines idle. */
const fastestOnly = definePolicy(maxFlowTime, {
  name: "fastest-only",
  create({ setup: { speeds } }) {
    const fastest = speeds.indexOf(Math.max(...speeds));
    return dispatching(speeds, { choose: () => fastest });
  },
});

export const claims: Claim<MaxFlowTime>[] = [
  {
    id: "double-fit",
    statement: "Double-Fit is 13.5-competitive",
    ...asIn(doubleFit),
    kind: "upper-bound",
    bound: 13.5,
    policy: doubleFit,
    domain: {},
    scenarios: [
      { adversary: staircase },
      { adversary: smallFirst },
      { adversary: saturate },
      { adversary: randomJobs.with({ n: 8 }), trials: 20 },
      { adversary: randomJobs.with({ n: 1000, load: 0.95 }) },
    ],
    foil: fastestOnly,
    loose: "greedy passes too, as small-first would need millions of jobs to take it above 13.5",
  },
  {
    id: "immediate-dispatch",
    statement: "Theorem 1: an immediate-dispatch algorithm is 25/3-competitive. Its constants are not given",
    citation: IM_ET_AL,
    basis: "published",
    kind: "quoted",
    bound: 25 / 3,
  },
  {
    id: "on-arrival",
    statement:
      "two-threshold, which drops the epochs of the abstract's rule, reaches at least 5/2 with β = 2 and a right guess",
    citation: IM_ET_AL,
    basis: "reconstructed",
    kind: "lower-bound",
    bound: 2.5,
    tolerance: 0,
    adversary: saturate,
    policies: [trapped],
    origin: "hindsight",
  },
  {
    id: "prices",
    statement: "The prices that Lemma 2 makes of greedy do just as badly as greedy does",
    citation: IM_ET_AL,
    basis: "reconstructed",
    kind: "lower-bound",
    bound: 4,
    tolerance: 1e-4,
    adversary: smallFirst,
    policies: [greedy, postedPrices.with({ dispatcher: "greedy" })],
    origin: "hindsight",
  },
  {
    id: "greedy-linear",
    statement: "Greedy has a ratio of Ω(m)",
    ...asIn(staircase),
    kind: "growth",
    bound: 1 / 2,
    tolerance: 0.1,
    sizes: [3, 4, 5, 6, 7],
    scale: (machines) => machines,
    scenario: (machines) => ({ adversary: staircase.with({ machines }) }),
    policies: [greedy],
  },
  {
    id: "monotone-prices",
    statement: "Lemma 2: any monotone algorithm with immediate dispatch can be turned into dynamic prices",
    citation: IM_ET_AL,
    basis: "published",
    kind: "quoted",
    bound: "the same ratio",
  },
  {
    id: "constant-prices",
    statement: "Dynamic prices can be O(1)-competitive. The algorithm behind them is not given in full",
    citation: IM_ET_AL,
    basis: "published",
    kind: "quoted",
    bound: "O(1)",
  },
];
