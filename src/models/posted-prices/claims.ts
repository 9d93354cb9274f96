import { adaptiveTight, KERTZ } from "../../adversaries/posted-prices/adaptive-tight.js";
import { nonadaptiveTight } from "../../adversaries/posted-prices/nonadaptive-tight.js";
import { randomCustomers } from "../../adversaries/posted-prices/random.js";
import { adaptive } from "../../algorithms/posted-prices/adaptive.js";
import { fixedPrice } from "../../algorithms/posted-prices/fixed-price.js";
import { nonadaptive } from "../../algorithms/posted-prices/nonadaptive.js";
import { sumOf } from "../../base/numbers/rounding.js";
import { asIn, type Claim, type Scenario } from "../../modelling/claim.js";
import type { Group, PostedPrices } from "../../problems/posted-prices/model.js";
import { createRandom, DEFAULT_SEED } from "../../simulator/random.js";

const { citation } = asIn(nonadaptive);
const NONADAPTIVE_RATIO = Math.E / (Math.E - 1);

const alike = (trials: number): Scenario<PostedPrices>[] =>
  (["uniform", "exponential", "discrete"] as const).flatMap((values) =>
    [2, 20].map((n) => ({ adversary: randomCustomers.with({ n, values }), trials })),
  );

const few = adaptiveTight.with({ n: 10, levels: 4 });

/** Myerson's revenue over that of the best prices, by backward induction, for alike customers whose scores fall with their values. */
function bestRatio(adversary: typeof adaptiveTight): number {
  const [group] = adversary.setup(createRandom(DEFAULT_SEED, "setup")).customers ?? [];
  const { values, probabilities, count = 1 } = group as Extract<Group, { kind: "discrete" }>;
  const above = values.map((_, level) => sumOf(probabilities.slice(0, level + 1), (share) => share));
  const revenue = values.map((value, level) => value * above[level]);
  let best = 0;
  for (let left = 0; left < count; left++)
    best += Math.max(...above.map((sold, level) => revenue[level] - sold * best));
  const anyAbove = (level: number): number => -Math.expm1(count * Math.log1p(-(above[level] ?? 0)));
  const score = (level: number): number =>
    (revenue[level] - (revenue[level - 1] ?? 0)) / probabilities[level];
  return (
    sumOf(values.slice(0, -1).keys(), (level) => score(level) * (anyAbove(level) - anyAbove(level - 1))) /
    best
  );
}

/** A few customers whose values are drawn, so that a picture shows the sale. */
const withValues = { adversary: randomCustomers.with({ n: 7, draws: true }), trials: 100 };

export const claims: Claim<PostedPrices>[] = [
  {
    id: "nonadaptive",
    statement: "Theorem 1: nonadaptive prices get a share 1 − 1/e = 0.632 of Myerson's revenue",
    ...asIn(nonadaptive),
    kind: "upper-bound",
    bound: NONADAPTIVE_RATIO,
    policy: nonadaptive,
    domain: "random order",
    scenarios: [
      ...alike(40),
      { adversary: randomCustomers.with({ n: 6, values: "mixed" }), trials: 60 },
      { adversary: nonadaptiveTight.with({ n: 12 }), trials: 100 },
    ],
    foil: fixedPrice.with({ price: 0.9 }),
    shown: withValues,
  },
  // The limit is approached like 1/n.
  {
    id: "nonadaptive-tight",
    statement: "No nonadaptive prices get a share above 1 − 1/e, even from alike customers",
    ...asIn(nonadaptiveTight),
    kind: "lower-bound",
    bound: NONADAPTIVE_RATIO,
    tolerance: 0.03,
    adversary: nonadaptiveTight.with({ n: 50 }),
    trials: 20,
    policies: [nonadaptive, fixedPrice],
    limit: { sizes: [2, 4, 12], scenario: (n) => ({ adversary: nonadaptiveTight.with({ n }), trials: 300 }) },
    shown: { adversary: nonadaptiveTight.with({ n: 3 }), trials: 20 },
  },
  {
    id: "adaptive",
    statement: "Theorem 2: from alike customers, adaptive prices get a share 0.745",
    citation,
    basis: "reconstructed",
    kind: "upper-bound",
    bound: KERTZ,
    policy: adaptive,
    domain: "random order",
    scenarios: [...alike(1), { adversary: nonadaptiveTight }, { adversary: adaptiveTight }],
    foil: fixedPrice,
    shown: withValues,
  },
  {
    id: "adaptive-tight",
    statement: "The share 0.745 is tight, which the abstract doubted",
    ...asIn(adaptiveTight),
    kind: "lower-bound",
    bound: KERTZ,
    tolerance: 0.001,
    adversary: adaptiveTight,
    small: { adversary: few, bound: bestRatio(few), evaluations: 2000 },
    limit: {
      sizes: [10, 100, 1000],
      scenario: (n) => ({ adversary: adaptiveTight.with({ n, levels: Math.ceil(3 * Math.sqrt(n)) }) }),
    },
  },
];
