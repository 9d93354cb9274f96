import { COIN_LIMIT, coinFlips } from "../../adversaries/testing/coin-flips.js";
import { MANY_JOBS, manyJobs } from "../../adversaries/testing/many-jobs.js";
import { oneJob } from "../../adversaries/testing/one-job.js";
import { randomTests } from "../../adversaries/testing/random.js";
import { rteTight } from "../../adversaries/testing/rte-tight.js";
import { twoJobs } from "../../adversaries/testing/two-jobs.js";
import { bound2 } from "../../algorithms/testing/bound2.js";
import { golden } from "../../algorithms/testing/golden.js";
import { randomMakespan } from "../../algorithms/testing/random-makespan.js";
import { rte } from "../../algorithms/testing/rte.js";
import { PHI } from "../../base/numbers/constants.js";
import { asIn, type Claim, type Scenario } from "../../modelling/claim.js";
import type { Testing } from "../../problems/testing/model.js";
import { coinFlipsRatio, manyJobsRatio } from "./few-jobs.js";

const source = asIn(bound2);
const makespan = { objective: "makespan" } as const;
const random: Scenario<Testing>[] = [
  { adversary: randomTests.with({ n: 4 }), trials: 30 },
  { adversary: randomTests.with({ n: 30 }) },
];
const forMakespan = random.map((scenario) => ({ ...scenario, setup: makespan }));

export const claims: Claim<Testing>[] = [
  {
    id: "bound2",
    statement: "Theorem 1: BOUND2 is 2-competitive",
    ...source,
    kind: "upper-bound",
    bound: 2,
    policy: bound2,
    domain: {},
    scenarios: [
      { adversary: oneJob.with({ limit: 2 }), setup: { objective: "sum" } },
      { adversary: manyJobs },
      ...random,
    ],
    foil: golden,
  },
  {
    id: "bound2-tight",
    statement: "One job takes BOUND2 to 2",
    ...source,
    kind: "lower-bound",
    bound: 2,
    tolerance: 0,
    adversary: oneJob.with({ limit: 2 }),
    setup: { objective: "sum" },
    policies: [bound2],
  },
  {
    id: "two-jobs",
    statement: "Theorem 2: no deterministic algorithm beats (5 + √241)/12",
    ...asIn(twoJobs),
    kind: "lower-bound",
    bound: (5 + Math.sqrt(241)) / 12,
    tolerance: 0,
    adversary: twoJobs,
  },
  // With 1,000 jobs the best schedule stays 0.0007 below the limit.
  {
    id: "many-jobs",
    statement: "No deterministic algorithm beats 1.8546, as n grows",
    ...asIn(manyJobs),
    kind: "lower-bound",
    bound: 1.8546,
    tolerance: 0.001,
    adversary: manyJobs,
    small: { adversary: manyJobs.with({ n: 4 }), bound: manyJobsRatio(4, MANY_JOBS.limit, MANY_JOBS.share) },
    shown: { adversary: manyJobs.with({ n: 3 }) },
    limit: { sizes: [10, 100, 1000], scenario: (n) => ({ adversary: manyJobs.with({ n }) }) },
  },
  {
    id: "rte",
    statement: "Theorem 3: RTE is about 1.74-competitive; to more digits, 1.7453",
    ...source,
    kind: "upper-bound",
    bound: 1.7453,
    policy: rte,
    domain: { restrict: (requests) => requests.slice(0, 5) },
    scenarios: [
      { adversary: oneJob.with({ limit: 1.74525 }), setup: { objective: "sum" } },
      { adversary: coinFlips.with({ n: 40 }) },
      ...[2.1, 2.4, 2.86091, 3.2, 3.5, 5].map((e) => ({ adversary: rteTight.with({ e }) })),
      ...random,
    ],
    foil: rte.with({ e: 3.5 }),
  },
  // The tolerance is for the finite n, and for three standard errors.
  {
    id: "coin-flips",
    statement: "Theorem 4: no randomized algorithm beats 1.62575, as n grows",
    ...source,
    kind: "lower-bound",
    bound: 1.62575,
    tolerance: 0.01,
    adversary: coinFlips.with({ n: 10_000 }),
    trials: 4,
    policies: [bound2, golden, rte, randomMakespan],
    limit: { sizes: [1, 4, 64], scenario: (n) => ({ adversary: coinFlips.with({ n }), trials: 150 }) },
    small: { adversary: coinFlips.with({ n: 3 }), bound: coinFlipsRatio(3, COIN_LIMIT) },
  },
  {
    id: "golden",
    statement: "Theorem 5: for the makespan, testing above φ is φ-competitive",
    ...source,
    kind: "upper-bound",
    bound: PHI,
    policy: golden,
    domain: { setup: makespan },
    scenarios: [{ adversary: oneJob }, ...forMakespan],
    foil: bound2,
  },
  {
    id: "one-job",
    statement: "Theorem 5: for the makespan, no deterministic algorithm beats φ",
    ...source,
    kind: "lower-bound",
    bound: PHI,
    tolerance: 0,
    adversary: oneJob,
  },
  {
    id: "random-makespan",
    statement: "For the makespan, testing at random is 4/3-competitive",
    ...asIn(randomMakespan),
    kind: "upper-bound",
    bound: 4 / 3,
    policy: randomMakespan,
    domain: { setup: makespan, restrict: (requests) => requests.slice(0, 4) },
    scenarios: forMakespan,
    foil: golden,
  },
];
