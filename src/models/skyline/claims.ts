import { doubling, greedyTight } from "../../adversaries/skyline/doubling.js";
import { randomSpans } from "../../adversaries/skyline/random.js";
import { classifiedGreedy } from "../../algorithms/skyline/classified-greedy.js";
import { greedy } from "../../algorithms/skyline/greedy.js";
import { asIn, type Claim, FAR_FROM_TIGHT, type Scenario } from "../../modelling/claim.js";
import type { Skyline, Span } from "../../problems/skyline/model.js";
import { skyline } from "../../problems/skyline/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { highestFirst, leftFirst } from "./cover.js";

const source = asIn(greedy);

/** Lengths from 1 to `longest`. */
const within =
  (longest: number) =>
  (spans: readonly Span[]): Span[] =>
    spans.map(({ start, end }) => ({ start, end: start + Math.min(Math.max(end - start, 1), longest) }));

const random = (longest: number): Scenario<Skyline>[] => [
  { adversary: randomSpans.with({ n: 9, longest }), trials: 20 },
  { adversary: randomSpans.with({ n: 800, longest, depth: 8 }) },
];

/** A foil: it never uses a colour twice. */
const freshColours = definePolicy(skyline, {
  name: "fresh-colours",
  create() {
    let used = 0;
    return () => ++used;
  },
});

export const claims: Claim<Skyline>[] = [
  ...[2, 8].map(
    (k): Claim<Skyline> => ({
      id: `greedy-k${k}`,
      statement: `Theorem 3: with lengths within a factor k = ${k}, greedy is 7k-competitive`,
      ...source,
      kind: "upper-bound",
      bound: 7 * k,
      policy: greedy,
      domain: { restrict: within(k), evaluations: 300 },
      scenarios: [{ adversary: greedyTight.with({ k }) }, ...random(k)],
      foil: freshColours,
      loose: FAR_FROM_TIGHT,
    }),
  ),
  {
    id: "greedy-tight",
    statement: "Greedy's ratio grows like k/2",
    ...asIn(greedyTight),
    citation: source.citation,
    kind: "growth",
    bound: 1 / 2,
    tolerance: 0,
    sizes: [20, 40, 60, 80],
    scale: (k) => k,
    scenario: (k) => ({ adversary: greedyTight.with({ k }) }),
    policies: [greedy],
  },
  {
    id: "classified-greedy",
    statement:
      "Theorem 4: classified greedy is O(L)-competitive. No constant is given; tested is 14 L, for L = 9 classes",
    ...source,
    kind: "upper-bound",
    bound: 14 * 9,
    policy: classifiedGreedy,
    domain: { restrict: within(256), evaluations: 300 },
    scenarios: [{ adversary: doubling }, { adversary: greedyTight.with({ k: 256 }) }, ...random(256)],
    foil: greedy,
    loose: FAR_FROM_TIGHT,
  },
  ...[4, 8, 16].map(
    (doublings): Claim<Skyline> => ({
      id: `doubling-${doublings}`,
      statement: `Theorem 5: no deterministic algorithm beats ½·log₂(ℓmax/ℓmin), here for a ratio of 2^${doublings}`,
      ...asIn(doubling),
      kind: "lower-bound",
      bound: doublings / 2,
      tolerance: 0,
      adversary: doubling.with({ doublings }),
    }),
  ),
  {
    id: "np-complete",
    statement: "Theorem 1: the problem is NP-complete, and so is its permutation variant",
    ...source,
    kind: "quoted",
    bound: "NP-complete",
    cause: "nothing to run",
    reason: "It is a result on complexity",
  },
  {
    id: "skyline-cover",
    statement:
      "Lemma 2: some of the intervals on greedy's skyline, well apart but at most 7k shortest lengths from each other, cover all the others with colours as high, once each is extended by 3k such lengths",
    ...source,
    basis: "reconstructed",
    kind: "upper-bound",
    policy: greedy,
    figure: highestFirst,
    bound: 7,
    domain: { restrict: within(2), evaluations: 300 },
    scenarios: [{ adversary: greedyTight.with({ k: 8 }) }, ...random(1), ...random(2), ...random(8)],
    foil: leftFirst,
  },
];
