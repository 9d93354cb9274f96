import { fixedLate } from "../../adversaries/delayed-clairvoyance/fixed-late.js";
import { forcedBy, jobsPerRound, nearlyDone } from "../../adversaries/delayed-clairvoyance/nearly-done.js";
import { randomJobs } from "../../adversaries/delayed-clairvoyance/random.js";
import { shrinking } from "../../adversaries/delayed-clairvoyance/shrinking.js";
import { shortestLowerBound } from "../../algorithms/delayed-clairvoyance/least-served.js";
import { roundRobin } from "../../algorithms/delayed-clairvoyance/round-robin.js";
import { rrSrpt } from "../../algorithms/delayed-clairvoyance/rr-srpt.js";
import { asIn, type Claim, type Scenario } from "../../modelling/claim.js";
import type { DelayedClairvoyance } from "../../problems/delayed-clairvoyance/model.js";

const inputs = (alpha: number): Scenario<DelayedClairvoyance>[] =>
  [
    shrinking,
    shrinking.with({ n: 1000, aim: 1 }),
    fixedLate.with({ k: 5 }),
    randomJobs.with({ load: 1 }),
  ].map((adversary) => ({ adversary, setup: { alpha } }));

export const claims: Claim<DelayedClairvoyance>[] = [
  {
    id: "rr-srpt-grows",
    statement:
      "At α = 0.75, the ratio of RR+SRPT grows like n^(2 − 1/α)/10. The exponent is Proposition 1's, and the constant is fitted",
    citation: asIn(rrSrpt).citation,
    basis: "reconstructed",
    kind: "growth",
    bound: 0.1,
    tolerance: 0,
    sizes: [50, 200, 500, 1000],
    scale: (n) => n ** (2 / 3),
    scenario: (n) => ({ adversary: shrinking.with({ n }) }),
    shown: { adversary: shrinking.with({ n: 12 }) },
    policies: [rrSrpt],
    origin: "hindsight",
  },
  {
    id: "rr-srpt-bounded",
    statement: "At α = 0.2, the input that Proposition 1 aims at RR+SRPT no longer makes its ratio grow",
    citation: asIn(rrSrpt).citation,
    basis: "reconstructed",
    kind: "upper-bound",
    bound: 1.2,
    policy: rrSrpt,
    domain: "these inputs",
    shown: { adversary: shrinking.with({ n: 20 }), setup: { alpha: 0.2 } },
    scenarios: [10, 50, 150].map((n) => ({ adversary: shrinking.with({ n }), setup: { alpha: 0.2 } })),
    origin: "hindsight",
    foil: roundRobin,
  },
  {
    id: "rr-srpt-small-alpha",
    statement:
      "Theorem 3 has RR+SRPT O(1)-competitive for α < 1/4. Yet at α = 0.2, jobs that shrink more slowly add 1/2 to its ratio for each factor 10 in n",
    citation: asIn(rrSrpt).citation,
    basis: "reconstructed",
    kind: "growth",
    bound: 1 / 2,
    tolerance: 0,
    sizes: [30, 100, 1000, 10_000],
    scale: Math.log10,
    scenario: (n) => ({ adversary: shrinking.with({ n, aim: 1 }), setup: { alpha: 0.2 } }),
    shown: { adversary: shrinking.with({ n: 12, aim: 1 }), setup: { alpha: 0.2 } },
    policies: [rrSrpt],
    origin: "hindsight",
  },
  ...[0.5, 0.75].map(
    (alpha): Claim<DelayedClairvoyance> => ({
      id: `shortest-lower-bound-${alpha}`,
      statement: `Shortest Lower-Bound First is ⌈1/(1 − α)⌉-competitive, here at α = ${alpha}`,
      ...asIn(shortestLowerBound),
      kind: "upper-bound",
      bound: Math.ceil(1 / (1 - alpha)),
      policy: shortestLowerBound,
      domain: { setup: { alpha } },
      scenarios: inputs(alpha),
      foil: roundRobin,
    }),
  ),
  {
    id: "non-clairvoyant",
    statement: "At α = 1, every deterministic algorithm has a ratio of Ω(n^(1/3))",
    ...asIn(fixedLate),
    kind: "growth",
    bound: 1 / 3,
    tolerance: 0,
    sizes: [4, 6, 8, 10],
    scale: (k) => k,
    scenario: (k) => ({ adversary: fixedLate.with({ k }) }),
    shown: { adversary: fixedLate.with({ k: 3 }) },
  },
  {
    id: "deterministic-bound",
    statement: "No deterministic algorithm beats ⌈1/(1 − α)⌉, here at α = 0.5",
    ...asIn(nearlyDone),
    kind: "lower-bound",
    bound: jobsPerRound(0.5),
    tolerance: jobsPerRound(0.5) - forcedBy(0.5, 3, 20),
    adversary: nearlyDone.with({ rounds: 3 }),
    limit: {
      sizes: [1, 2, 4],
      scenario: (rounds) => ({ adversary: nearlyDone.with({ rounds, patience: 4 * rounds }) }),
    },
    small: { adversary: nearlyDone.with({ rounds: 2, patience: 4 }), bound: forcedBy(0.5, 2, 4) },
    shown: { adversary: nearlyDone.with({ rounds: 1, patience: 4 }) },
  },
  {
    id: "deterministic-bound-0.75",
    statement:
      "At α = 0.75, two rounds of the construction for ⌈1/(1 − α)⌉ already force 3, as the stream grows",
    ...asIn(nearlyDone),
    kind: "lower-bound",
    bound: 3,
    tolerance: 3 - forcedBy(0.75, 2, 20),
    adversary: nearlyDone,
    setup: { alpha: 0.75 },
    small: { adversary: nearlyDone.with({ rounds: 1, patience: 4 }), bound: forcedBy(0.75, 1, 4) },
    shown: { adversary: nearlyDone.with({ rounds: 1, patience: 1 }), setup: { alpha: 0.75 } },
  },
  {
    id: "speed-equivalence",
    statement:
      "Lemma 2: Round Robin on the hidden shares of the jobs always has as many of them as it has on whole jobs at speed 1/α",
    citation: asIn(rrSrpt).citation,
    basis: "published",
    kind: "quoted",
    bound: "equal counts",
    cause: "nothing to run",
    reason: "It is a change of the unit of size",
  },
];
