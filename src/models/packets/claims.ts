import { biasTight } from "../../adversaries/packets/bias-tight.js";
import { chinFung } from "../../adversaries/packets/chin-fung.js";
import { edfTight } from "../../adversaries/packets/edf-tight.js";
import { greedyTight } from "../../adversaries/packets/greedy-tight.js";
import { hajek, lookaheadBound } from "../../adversaries/packets/hajek.js";
import { randomTraffic } from "../../adversaries/packets/random.js";
import { rmixTight } from "../../adversaries/packets/rmix-tight.js";
import { compareWithBias } from "../../algorithms/packets/compare-with-bias.js";
import { edfAlpha } from "../../algorithms/packets/edf-alpha.js";
import { greedy } from "../../algorithms/packets/greedy.js";
import { planM } from "../../algorithms/packets/plan-m.js";
import { rmix } from "../../algorithms/packets/rmix.js";
import { toggleH } from "../../algorithms/packets/toggle-h.js";
import { PHI } from "../../base/numbers/constants.js";
import {
  asIn,
  type Claim,
  type Limit,
  type LowerBound,
  type Scenario,
  type UpperBound,
} from "../../modelling/claim.js";
import type { Packets } from "../../problems/packets/model.js";
import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";

const SQRT3 = Math.sqrt(3);
const BIAS_RATIO = (Math.sqrt(13) - 1) / 2;

/** The constructions stop about 10⁻⁶ short of their limits. */
const tolerance = 1e-5;

/** With a wider gap, Hajek's construction is short enough for every response. It gives up that share of the bound's excess over 1. */
function shortened(lookahead: number): LowerBound<Packets>["small"] {
  const gap = [0.01, 0.1, 0.3][lookahead];
  return {
    adversary: hajek.with({ gap }),
    bound: 1 + (lookaheadBound(lookahead) - 1) * (1 - gap),
    evaluations: 50_000,
  };
}

/** Hajek's construction and random traffic: many short bursts, where ratios are high, and one long run. */
const traffic = (setup: Partial<Packets["setup"]>, bursts = 300): Scenario<Packets>[] => [
  { adversary: hajek, setup },
  { adversary: randomTraffic.with({ n: 6, rate: 3, spread: 4 }), setup, trials: bursts },
  { adversary: randomTraffic.with({ n: bursts }), setup },
];

/** A foil: RMix with thresholds down to 1/e² of the heaviest weight. */
const wideMix = definePolicy(packets, {
  name: "wide-mix",
  randomized: true,
  create:
    ({ random }) =>
    ({ heaviest, earliest }) =>
      earliest(Math.exp(-2 * random()) * heaviest.weight),
});

/** A construction whose `epsilon` is one over each size. */
const asEpsilonShrinks = (adversary: typeof greedyTight): Limit<Packets> => ({
  sizes: [100, 10_000, 1e6],
  scenario: (inverse) => ({ adversary: adversary.with({ epsilon: 1 / inverse }) }),
});

/** Each of the weights with each window of up to `span` slots. */
const alphabetOf = (
  span: number,
  weights: readonly number[],
  perSlot?: number,
): UpperBound<Packets>["alphabet"] => ({
  moves: weights.flatMap((weight) =>
    Array.from({ length: span }, (_, deadline) => ({ release: 0, deadline, weight })),
  ),
  perSlot,
});

/** On these, EDF with alpha = φ has the ratio 7/4. */
const FOUR_BOUNDED = {
  moves: [21, 21, 22, 34].map((weight, deadline) => ({ release: 0, deadline, weight })),
};

export const claims: Claim<Packets>[] = [
  ...[0, 1, 2].map(
    (lookahead): Claim<Packets> => ({
      id: lookahead === 0 ? "hajek" : `lookahead-${lookahead}`,
      statement: `With lookahead ${lookahead}, no deterministic algorithm beats (1 + √${1 + 4 * (lookahead + 1) ** 2})/${2 * lookahead + 2}, even on 2-bounded inputs`,
      citation: lookahead === 0 ? "Hajek 2001" : asIn(toggleH).citation,
      basis: "reconstructed",
      kind: "lower-bound",
      bound: lookaheadBound(lookahead),
      tolerance,
      adversary: hajek,
      setup: { lookahead },
      small: shortened(lookahead),
      shown: { adversary: hajek.with({ gap: [0.05, 0.1, 0.3][lookahead] }), setup: { lookahead } },
      limit: {
        sizes: [10, 1000, 100_000],
        scenario: (inverse) => ({ adversary: hajek.with({ gap: 1 / inverse }), setup: { lookahead } }),
      },
    }),
  ),
  ...[1, 2, 3, 4, 5].map(
    (n): Claim<Packets> => ({
      id: `chin-fung-${n}`,
      statement: `No randomized algorithm beats (5n + 2)/(4n + 2), which tends to 5/4, even on 2-bounded inputs; here n = ${n}`,
      ...asIn(chinFung),
      kind: "lower-bound",
      bound: (5 * n + 2) / (4 * n + 2),
      tolerance: 0,
      adversary: chinFung.with({ n }),
    }),
  ),
  {
    id: "greedy-tight",
    statement: "Greedy can lose half of the weight",
    ...asIn(greedyTight),
    kind: "lower-bound",
    bound: 2,
    tolerance,
    adversary: greedyTight,
    policies: [greedy],
    limit: asEpsilonShrinks(greedyTight),
  },
  {
    id: "greedy",
    statement: "Greedy is 2-competitive",
    ...asIn(greedy),
    kind: "upper-bound",
    domain: {},
    bound: 2,
    policy: greedy,
    alphabet: alphabetOf(2, [1, 99, 100]),
    scenarios: [{ adversary: greedyTight }, ...traffic({ span: 4 })],
    foil: edfAlpha.with({ alpha: 100 }),
  },
  {
    id: "edf-alpha-3-bounded",
    statement: "EDF with alpha = φ is φ-competitive on 3-bounded inputs",
    ...asIn(edfAlpha),
    kind: "upper-bound",
    domain: { setup: { span: 3 } },
    bound: PHI,
    policy: edfAlpha,
    alphabet: alphabetOf(3, [21, 22, 34]),
    scenarios: traffic({ span: 3 }),
    foil: edfAlpha.with({ alpha: 1.6 }),
  },
  {
    id: "edf-alpha-exceeds-phi",
    statement: "EDF with alpha = φ is not φ-competitive on 4-bounded inputs: one gives (3 + φ)/(1 + φ)",
    ...asIn(edfTight),
    kind: "lower-bound",
    bound: (3 + PHI) / (1 + PHI),
    tolerance,
    adversary: edfTight,
    policies: [edfAlpha],
    limit: asEpsilonShrinks(edfTight),
  },
  {
    id: "edf-alpha-4-bounded",
    statement: "EDF with alpha = √3 is √3-competitive on 4-bounded inputs",
    ...asIn(edfAlpha),
    kind: "upper-bound",
    domain: { setup: { span: 4 } },
    bound: SQRT3,
    policy: edfAlpha.with({ alpha: SQRT3 }),
    alphabet: alphabetOf(4, [15, 26], 3),
    scenarios: [{ adversary: edfTight.with({ alpha: SQRT3 }) }, ...traffic({ span: 4 })],
    foil: edfAlpha.with({ alpha: 1.7 }),
  },
  {
    id: "toggle-h",
    statement: "ToggleH is φ-competitive on 4-bounded inputs",
    ...asIn(toggleH),
    kind: "upper-bound",
    domain: { setup: { span: 4 } },
    bound: PHI,
    policy: toggleH,
    alphabet: FOUR_BOUNDED,
    scenarios: [{ adversary: edfTight }, ...traffic({ span: 4 })],
    foil: edfAlpha,
  },
  {
    id: "compare-with-bias",
    statement: "CompareWithBias is (√13 − 1)/2-competitive on 2-bounded inputs with lookahead 1",
    ...asIn(compareWithBias),
    kind: "upper-bound",
    domain: { setup: { span: 2, lookahead: 1 } },
    bound: BIAS_RATIO,
    policy: compareWithBias,
    scenarios: [{ adversary: biasTight }, ...traffic({ span: 2, lookahead: 1 })],
    foil: edfAlpha,
  },
  {
    id: "plan-m",
    statement: "PlanM is φ-competitive on all inputs",
    ...asIn(planM),
    kind: "upper-bound",
    domain: {},
    bound: PHI,
    policy: planM,
    scenarios: [{ adversary: edfTight }, ...traffic({ span: 3 }), ...traffic({ span: 8 })],
    foil: toggleH,
  },
  {
    id: "rmix",
    statement: "RMix is e/(e − 1)-competitive in expectation",
    ...asIn(rmix),
    kind: "upper-bound",
    domain: {},
    bound: Math.E / (Math.E - 1),
    policy: rmix,
    scenarios: [
      { adversary: greedyTight },
      { adversary: edfTight },
      { adversary: rmixTight },
      ...traffic({ span: 4 }, 15),
    ],
    foil: wideMix,
  },
  {
    id: "englert-westermann",
    statement: "An algorithm based on plans is (2√2 − 1)-competitive on all inputs",
    citation: "Englert and Westermann 2007",
    basis: "published",
    kind: "quoted",
    bound: 2 * Math.SQRT2 - 1,
    reason:
      "The abstract cites it without its rule, which is only partly recalled. The claim plan-m has since overtaken it",
  },
];
