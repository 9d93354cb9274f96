import { halfFull } from "../adversaries/unknown-machines/half-full.js";
import { onlySand } from "../adversaries/unknown-machines/only-sand.js";
import { randomSizes } from "../adversaries/unknown-machines/random.js";
import { sixJobs } from "../adversaries/unknown-machines/six-jobs.js";
import { lptPacks } from "../algorithms/unknown-machines/lpt-packs.js";
import { leastNormPacks, optimalPacks, STEIN_ZHONG } from "../algorithms/unknown-machines/optimal-packs.js";
import { SAND_RATIO, sand } from "../algorithms/unknown-machines/sand.js";
import { asIn, type Claim } from "../modelling/claim.js";
import type { UnknownMachines } from "../problems/unknown-machines/model.js";
import type { Policy } from "../simulator/policy.js";

function within(
  policy: Policy<UnknownMachines>,
  bound: number,
  statement: string,
  setup: Partial<UnknownMachines["setup"]>,
): Claim<UnknownMachines> {
  const scenarios = [
    { adversary: halfFull, setup },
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

export const claims: Claim<UnknownMachines>[] = [
  within(optimalPacks, 2, "A shortest schedule on M machines is a 2-robust packing", { packs: 6 }),
  {
    id: "optimal-packs-tight",
    statement: "That 2 is tight as M grows, already on M/2 machines",
    ...asIn(halfFull),
    kind: "lower-bound",
    bound: 2,
    tolerance: 0.02,
    adversary: halfFull,
    setup: { packs: 200, fewest: 100, most: 100 },
    policies: [optimalPacks],
  },
  within(leastNormPacks, 3 / 2, "On M/2 machines, the shortest schedule of least norm is within 3/2", {
    packs: 4,
    fewest: 2,
    most: 2,
  }),
  within(lptPacks, 2 - 1 / 4, "LPT packs are (2 − 1/M)-robust, here for M = 4", { packs: 4 }),
  {
    id: "sand",
    statement: "For infinitesimal jobs, (1 + √2)/2 can be had, where the abstract has 3/2",
    ...asIn(sand),
    kind: "upper-bound",
    bound: SAND_RATIO,
    policy: sand,
    domain: "these inputs",
    scenarios: [3, 4, 6, 8, 10, 12, 16].map((packs) => ({ adversary: onlySand, setup: { packs } })),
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
    statement: "For m from M/2 to M, 9/5·(1 + ε) can be had. The cases of the algorithm are not given",
    citation: STEIN_ZHONG,
    basis: "published",
    kind: "quoted",
    bound: 9 / 5,
  },
  {
    id: "any-range",
    statement: "For all m, 5/3 + ε can be had",
    citation: "Stein and Zhong 2019",
    basis: "published",
    kind: "quoted",
    bound: 5 / 3,
  },
];
