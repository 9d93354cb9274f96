import { failuresFor } from "../../adversaries/intervals/nested.js";
import { oneMachine } from "../../adversaries/intervals/one-machine.js";
import { randomIntervals } from "../../adversaries/intervals/random.js";
import { randomTree } from "../../adversaries/intervals/random-tree.js";
import { tree } from "../../adversaries/intervals/tree.js";
import { count } from "../../algorithms/intervals/count.js";
import { greedy } from "../../algorithms/intervals/greedy.js";
import { laminar, usefulClasses } from "../../algorithms/intervals/laminar.js";
import { multi } from "../../algorithms/intervals/multi.js";
import {
  asIn,
  type Claim,
  type ClaimDefinition,
  type KeptInput,
  type Scenario,
  type UpperBound,
} from "../../modelling/claim.js";
import type { Intervals } from "../../problems/intervals/model.js";
import { intervals } from "../../problems/intervals/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

const { citation } = asIn(count);

const random = (setup: Intervals["setup"]): Scenario<Intervals>[] => [
  { adversary: randomIntervals.with({ n: 10, longest: 8 }), setup, trials: 60 },
  { adversary: randomIntervals, setup },
];

/** A long interval for each machine, and within those more short ones than a policy that takes the long ones can make up for. */
const blanket = defineAdversary(intervals, {
  name: "blanket",
  *play({ setup: { machines, failures } }) {
    const length = 4 + failures;
    for (let machine = 0; machine < machines; machine++) yield { release: 0, length };
    for (let release = 0; release < length; release++)
      for (let machine = 0; machine < machines; machine++) yield { release, length: 1 };
  },
});

/** The three failures are spent inside the first interval. A policy that still allows for them rejects too little afterwards. */
const failuresSpent: KeptInput<Intervals> = {
  input: {
    name: "failures spent",
    setup: { failures: 3 },
    requests: [
      { release: 0, length: 13 },
      ...[10, 8, 4].map((length) => ({ release: 0, length, fails: true })),
      { release: 10, length: 14 },
      { release: 13, length: 1 },
      { release: 14, length: 1 },
      { release: 15, length: 13 },
    ],
  },
};

/** Aligned powers of two never cross. */
function aligned(request: Intervals["request"]): Intervals["request"] {
  const length = 2 ** Math.floor(Math.log2(request.length));
  return { ...request, release: request.release - (request.release % length), length };
}

const nested = (setup: Intervals["setup"]): Pick<UpperBound<Intervals>, "scenarios" | "domain"> => ({
  scenarios: [
    { adversary: randomTree, setup, trials: 4 },
    { adversary: randomIntervals.with({ n: 16, laminar: true }), setup, trials: 3 },
  ],
  domain: { setup, restrict: (requests) => requests.map(aligned) },
});

export const claims: ClaimDefinition<Intervals>[] = [
  ...[1, 2, 3, 4, 5, 6].flatMap((failures): ClaimDefinition<Intervals>[] => [
    {
      id: `one-machine-k${failures}`,
      statement: `Theorem 1: with one machine and k = ${failures}, no deterministic algorithm beats max{2, k}`,
      citation,
      basis: "reconstructed",
      kind: "lower-bound",
      bound: Math.max(2, failures),
      tolerance: 0,
      adversary: oneMachine,
      setup: { failures },
    },
    {
      id: `count-k${failures}`,
      statement: `Theorem 3: with k = ${failures}, COUNT is max{2, k}-competitive`,
      ...asIn(count),
      kind: "upper-bound",
      bound: Math.max(2, failures),
      policy: count,
      domain: { setup: { failures } },
      scenarios: [
        { adversary: oneMachine, setup: { failures } },
        ...random({ machines: 1, failures }),
        ...(failures === 3 ? [failuresSpent] : []),
      ],
      foil: greedy,
    },
  ]),
  ...[
    { machines: 2, failures: 1 },
    { machines: 2, failures: 12 },
    { machines: 3, failures: 42 },
  ].map(
    (setup): Claim<Intervals> => ({
      id: `multi-m${setup.machines}-k${setup.failures}`,
      statement: `Theorem 4: with m = ${setup.machines} and k = ${setup.failures}, MULTI is (4 + (k − 3)/m)-competitive`,
      ...asIn(multi),
      kind: "upper-bound",
      bound: 4 + (setup.failures - 3) / setup.machines,
      policy: multi,
      domain: { setup },
      scenarios: [
        ...(tree.requires(setup) ? [] : [{ adversary: tree, setup }]),
        { adversary: blanket, setup },
        ...random(setup),
      ],
      foil: greedy,
    }),
  ),
  {
    id: "tree",
    statement: "Theorem 5: on m machines the deterministic ratio grows like (k/m)^(1/m), here for m = 2",
    ...asIn(tree),
    kind: "growth",
    bound: 1,
    // With branching b the scale is √(b² + b), which rises a little faster than b.
    tolerance: 0.02,
    sizes: [2, 4, 6, 8, 10],
    scale: (branching) => Math.sqrt(failuresFor(2, branching, 2) / 2),
    scenario: (branching) => ({
      adversary: tree,
      setup: { machines: 2, failures: failuresFor(2, branching, 2) },
    }),
  },
  {
    id: "random-tree",
    statement: "Theorem 6: the randomized ratio grows like log₂(k/m + 2)/2, here for m = 1",
    ...asIn(randomTree),
    kind: "growth",
    bound: 1 / 2,
    // About three standard errors of the slope, at this number of trials.
    tolerance: 0.12,
    sizes: [1, 2, 3, 4],
    scale: (depth) => depth + 1,
    scenario: (depth) => ({
      adversary: randomTree,
      setup: { failures: failuresFor(1, 2, depth) },
      trials: 1000,
    }),
    policies: [greedy, count, laminar],
    // Any policy expects at most one interval, and the optimum of a tree of depth L expects L/2 + 1.
    small: { size: 3, bound: 3 / 2 + 1 },
  },
  {
    id: "laminar-one-machine",
    statement:
      "Theorem 7: on laminar inputs and one machine, a randomized algorithm is log₂(k + 2)-competitive, here for k = 14",
    ...asIn(laminar),
    kind: "upper-bound",
    bound: Math.log2(14 + 2),
    policy: laminar,
    ...nested({ machines: 1, failures: 14 }),
    foil: greedy,
  },
  {
    id: "laminar-machines",
    statement:
      "On m machines, laminar has the ratio K + K/(5·2^(K − 1) − k − 2) for K = ⌊log₂(k + 2)⌋, here for m = 2 and k = 5",
    ...asIn(laminar),
    kind: "upper-bound",
    bound: usefulClasses(5) * (1 + 1 / (5 * 2 ** (usefulClasses(5) - 1) - 5 - 2)),
    policy: laminar,
    ...nested({ machines: 2, failures: 5 }),
    origin: "hindsight",
    foil: greedy,
  },
  {
    id: "laminar-machines-published",
    statement:
      "Theorem 8: on laminar inputs and m machines, a randomized algorithm is log₂(k + 2)-competitive, here for m = 2 and k = 4",
    ...asIn(laminar),
    kind: "upper-bound",
    bound: Math.log2(4 + 2),
    policy: laminar,
    ...nested({ machines: 2, failures: 4 }),
    foil: greedy,
  },
];
