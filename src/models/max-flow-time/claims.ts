import { planted } from "../../adversaries/max-flow-time/planted.js";
import { randomJobs } from "../../adversaries/max-flow-time/random.js";
import { saturate } from "../../adversaries/max-flow-time/saturate.js";
import { smallFirst } from "../../adversaries/max-flow-time/small-first.js";
import { staircase } from "../../adversaries/max-flow-time/staircase.js";
import { batchedThreshold } from "../../algorithms/max-flow-time/batched-threshold.js";
import { dispatching, IM_ET_AL } from "../../algorithms/max-flow-time/dispatcher.js";
import { doubleFit } from "../../algorithms/max-flow-time/double-fit.js";
import { greedy } from "../../algorithms/max-flow-time/greedy.js";
import { postedPrices } from "../../algorithms/max-flow-time/posted-prices.js";
import { slowFit } from "../../algorithms/max-flow-time/slow-fit.js";
import { twoThreshold } from "../../algorithms/max-flow-time/two-threshold.js";
import { asIn, type Claim, type RunFigure, type Scenario, type UpperBound } from "../../modelling/claim.js";
import type { MaxFlowTime } from "../../problems/max-flow-time/model.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { arrangeInput } from "../../simulator/instance.js";
import { quickOptimum } from "../../simulator/optimum.js";
import { definePolicy, type Policy } from "../../simulator/policy.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { playPlainly } from "../../simulator/run.js";

const trapped = twoThreshold.with({ alpha: 1, beta: 2, guess: 1 });

/** A foil: it leaves all other machines idle. */
const fastestOnly = definePolicy(maxFlowTime, {
  name: "fastest-only",
  create({ setup: { speeds } }) {
    const fastest = speeds.indexOf(Math.max(...speeds));
    return dispatching(speeds, { choose: () => fastest });
  },
});

const SPEEDS = [1, 1, 2, 4];

/** The same input on a clock on which the best schedule found has a largest flow time of 1. */
function withOptimum1(requests: readonly MaxFlowTime["request"][]): MaxFlowTime["request"][] {
  const { upper } = quickOptimum(
    maxFlowTime,
    arrangeInput(maxFlowTime, { setup: { speeds: SPEEDS }, requests }, () => {}),
  );
  return requests.map(({ release, size }) => ({ release: release / upper, size: size / upper }));
}

/** The inputs whose optimum is 1. */
const unitInputs: Scenario<MaxFlowTime>[] = [
  { adversary: staircase },
  { adversary: saturate },
  { adversary: planted, trials: 10 },
];

const knowingTheOptimum: Omit<UpperBound<MaxFlowTime>, "id" | "statement" | "bound"> = {
  ...asIn(batchedThreshold),
  kind: "upper-bound",
  policy: batchedThreshold.with({ guess: 1 }),
  figure: {
    label: "the largest flow time, where the optimum is at most the guess 1",
    of: ({ value }) => value,
  },
  domain: { setup: { speeds: SPEEDS }, restrict: withOptimum1 },
  scenarios: unitInputs,
  foil: fastestOnly,
};

const departuresFrom = (policy: Policy<MaxFlowTime>): RunFigure<MaxFlowTime> => ({
  label: `jobs on another machine than under ${policy.label}`,
  of({ instance, solution }) {
    const input = { instance, source: "the same input", randomInput: false };
    const own = playPlainly({ problem: maxFlowTime, policy, seed: DEFAULT_SEED }, input).solution;
    const machineOf = new Map(own.map(({ job, machine }) => [job, machine]));
    return solution.filter(({ job, machine }) => machineOf.get(job) !== machine).length;
  },
});

/** Without prices, a selfish job goes where greedy sends it, so greedy is the foil of any other dispatcher. */
const priced = (
  id: string,
  name: "two-threshold" | "slow-fit",
  dispatcher: Policy<MaxFlowTime>,
): Claim<MaxFlowTime> => ({
  id,
  statement: `Lemma 2: any monotone algorithm with immediate dispatch can be turned into dynamic prices, here ${name}`,
  ...asIn(postedPrices),
  kind: "upper-bound",
  policy: postedPrices.with({ dispatcher: name }),
  figure: departuresFrom(dispatcher),
  bound: 0,
  domain: { evaluations: 300 },
  scenarios: [{ adversary: staircase }, { adversary: randomJobs.with({ n: 50 }), trials: 10 }],
  foil: greedy,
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
    statement:
      "Theorem 1: the abstract's rule is 25/3-competitive. Tested with the optimum known, and with constants that are worked out",
    ...knowingTheOptimum,
    bound: 25 / 3,
  },
  {
    id: "batched-known",
    statement: "With the optimum known, batched-threshold is 7-competitive",
    ...knowingTheOptimum,
    bound: 7,
    origin: "hindsight",
  },
  {
    id: "batched-unknown",
    statement: "With a guess that grows by 5/3, batched-threshold is 35/3-competitive",
    ...asIn(batchedThreshold),
    kind: "upper-bound",
    bound: 35 / 3,
    policy: batchedThreshold,
    domain: {},
    scenarios: [...unitInputs, { adversary: smallFirst }],
    foil: fastestOnly,
    origin: "hindsight",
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
    shown: { adversary: saturate.with({ slow: 8, fast: 2, warmUp: 2 }) },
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
  priced("monotone-prices", "two-threshold", twoThreshold),
  priced("monotone-prices-slow-fit", "slow-fit", slowFit),
  {
    id: "constant-prices",
    statement: "Dynamic prices can be O(1)-competitive",
    reason:
      "That takes a monotone rule that decides on arrival. The abstract gives none, and its own rule waits for the end of an epoch",
    citation: IM_ET_AL,
    basis: "published",
    kind: "quoted",
    bound: "O(1)",
  },
];
