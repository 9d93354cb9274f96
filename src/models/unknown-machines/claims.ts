import { halfFull } from "../../adversaries/unknown-machines/half-full.js";
import { oneLarge } from "../../adversaries/unknown-machines/one-large.js";
import { onlySand } from "../../adversaries/unknown-machines/only-sand.js";
import { randomSizes } from "../../adversaries/unknown-machines/random.js";
import { sixJobs } from "../../adversaries/unknown-machines/six-jobs.js";
import { lptPacks } from "../../algorithms/unknown-machines/lpt-packs.js";
import {
  leastNormPacks,
  optimalPacks,
  STEIN_ZHONG,
} from "../../algorithms/unknown-machines/optimal-packs.js";
import { SAND_RATIO, sand } from "../../algorithms/unknown-machines/sand.js";
import { searchedPacks } from "../../algorithms/unknown-machines/searched-packs.js";
import { asIn, type Claim, type UpperBound } from "../../modelling/claim.js";
import { packingOf } from "../../problems/unknown-machines/fill.js";
import { sandIn, solidsIn, type UnknownMachines } from "../../problems/unknown-machines/model.js";
import { unknownMachines } from "../../problems/unknown-machines/problem.js";
import { definePolicy, type Policy } from "../../simulator/policy.js";

function within(
  [policy, foil]: [policy: Policy<UnknownMachines>, foil: Policy<UnknownMachines>],
  bound: number,
  statement: string,
  setup: Partial<UnknownMachines["setup"]>,
): Claim<UnknownMachines> {
  const scenarios = [
    { adversary: halfFull, setup },
    { adversary: oneLarge, setup },
    { adversary: onlySand, setup },
    { adversary: randomSizes.with({ n: 9 }), setup, trials: 15 },
  ];
  return {
    id: policy.name,
    statement,
    ...asIn(policy),
    kind: "upper-bound",
    bound,
    policy,
    foil,
    domain: { setup },
    scenarios,
  };
}

/**
 * With M packs of sand M. On M − k machines, at least M − 2k packs are alone, and k machines take the rest. At the ratio r
 * those hold at most r·M/(M − k) each, and a pack holds at most r, as there may be M machines. All that must add up to M.
 */
function sandBound(packs: number): number {
  const shared = Array.from({ length: Math.floor(packs / 2) + 1 }, (_, k) => k);
  return Math.max(...shared.map((k) => packs / (packs - 2 * k + (k * packs) / (packs - k))));
}

const onHalf = (packs: number): UnknownMachines["setup"] => ({ packs, fewest: packs / 2, most: packs / 2 });

/** A foil: it deals the jobs out in turn, largest first, and all the sand to the first pack. */
const inTurn = definePolicy(unknownMachines, {
  name: "in-turn",
  create:
    ({ setup: { packs } }) =>
    ({ jobs }) =>
      packingOf(
        jobs,
        solidsIn(jobs).map((_, index) => index % packs),
        Array.from({ length: packs }, (_, pack) => (pack === 0 ? sandIn(jobs) : 0)),
      ),
});

/** A theorem that some packing is so robust bounds the best one, which the search finds for this few jobs. */
const somePacking = (
  setup: UnknownMachines["setup"],
): Omit<UpperBound<UnknownMachines>, "id" | "statement" | "citation" | "bound"> => ({
  basis: "reconstructed",
  kind: "upper-bound",
  policy: searchedPacks,
  domain: { setup, restrict: (jobs) => jobs.slice(0, 8).map(({ size }) => ({ size })) },
  scenarios: [
    { adversary: sixJobs },
    { adversary: randomSizes.with({ n: 9 }), setup, trials: 15 },
    // For so many jobs the search is not begun, and the packs of LPT must do.
    { adversary: halfFull, setup: onHalf(24) },
  ],
  foil: optimalPacks,
  loose:
    "it tests that such a packing exists, and not the authors' way to find it. No input is known on which the best is above 4/3",
});

export const claims: Claim<UnknownMachines>[] = [
  within([optimalPacks, inTurn], 2, "A shortest schedule on M machines is a 2-robust packing", { packs: 6 }),
  {
    id: "optimal-packs-tight",
    statement:
      "A shortest schedule on M machines is no better than 2-robust as M grows, already on M/2 machines",
    ...asIn(halfFull),
    kind: "lower-bound",
    bound: 2,
    tolerance: 0.02,
    adversary: halfFull,
    setup: onHalf(200),
    policies: [optimalPacks],
    limit: { sizes: [8, 40, 200], scenario: (packs) => ({ adversary: halfFull, setup: onHalf(packs) }) },
  },
  within(
    [leastNormPacks, optimalPacks],
    3 / 2,
    "On M/2 machines, the shortest schedule of least norm is within 3/2",
    onHalf(8),
  ),
  {
    id: "least-norm-packs-tight",
    statement: "On M/2 machines, the shortest schedule of least norm approaches 3/2 as M grows",
    ...asIn(oneLarge),
    kind: "lower-bound",
    bound: 3 / 2,
    // The ratio is 3/2 times (M − 2)/(M − 1). With more packs, their best schedule is not proved without a solver's time.
    tolerance: 3 / 2 / 15,
    adversary: oneLarge,
    setup: onHalf(16),
    policies: [leastNormPacks],
    limit: { sizes: [4, 8, 16], scenario: (packs) => ({ adversary: oneLarge, setup: onHalf(packs) }) },
  },
  within([lptPacks, inTurn], 2 - 1 / 4, "LPT packs are (2 − 1/M)-robust, here for M = 4", { packs: 4 }),
  {
    id: "sand",
    statement: "For infinitesimal jobs, (1 + √2)/2 can be had, where the abstract has 3/2",
    ...asIn(sand),
    kind: "upper-bound",
    bound: SAND_RATIO,
    policy: sand,
    domain: "these inputs",
    scenarios: [3, 4, 6, 8, 10, 12, 16].map((packs) => ({ adversary: onlySand, setup: { packs } })),
    foil: lptPacks,
  },
  {
    id: "only-sand",
    statement:
      "For infinitesimal jobs, the best ratio of a packing tends to (1 + √2)/2 as M grows. For M = 12 it is 6/5",
    ...asIn(onlySand),
    kind: "lower-bound",
    bound: SAND_RATIO,
    tolerance: SAND_RATIO - sandBound(12),
    adversary: onlySand,
    limit: { sizes: [3, 12, 48], scenario: (packs) => ({ adversary: onlySand, setup: { packs } }) },
  },
  {
    id: "six-jobs",
    statement: "No packing beats 4/3",
    ...asIn(sixJobs),
    kind: "lower-bound",
    bound: 4 / 3,
    tolerance: 0,
    adversary: sixJobs,
  },
  {
    id: "half-range",
    statement: "For m from M/2 to M, 9/5·(1 + ε) can be had, here for M = 6 by the best packing",
    citation: STEIN_ZHONG,
    ...somePacking({ packs: 6, fewest: 3 }),
    bound: 9 / 5,
  },
  {
    id: "any-range",
    statement: "For all m, 5/3 + ε can be had, here for M = 4 by the best packing",
    citation: "Stein and Zhong 2019",
    ...somePacking({ packs: 4, fewest: 1 }),
    bound: 5 / 3,
  },
];
