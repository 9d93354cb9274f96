import { edfTrap } from "../../adversaries/machine-minimization/edf-trap.js";
import { randomDeadlines } from "../../adversaries/machine-minimization/random.js";
import { threeForTwo } from "../../adversaries/machine-minimization/three-for-two.js";
import { combined } from "../../algorithms/machine-minimization/combined.js";
import { doubling, following, leastOf } from "../../algorithms/machine-minimization/doubling.js";
import { edf } from "../../algorithms/machine-minimization/edf.js";
import { sumOf } from "../../base/numbers/rounding.js";
import { asIn, type Claim } from "../../modelling/claim.js";
import type { DueTask, MachineMinimization } from "../../problems/machine-minimization/model.js";
import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { definePolicy } from "../../simulator/policy.js";

const quoted = { basis: "published", kind: "quoted" } as const;
const { citation } = asIn(combined);

/** Shrinks the jobs until no stretch of time must hold more work than its length, so that they fit on one machine. */
function forOneMachine(jobs: readonly DueTask[]): DueTask[] {
  const densest = jobs.reduce(
    (most, { release: from }) =>
      jobs.reduce((inner, { deadline: to }) => {
        const work = sumOf(jobs, ({ release, size, deadline }) =>
          from <= release && deadline <= to ? size : 0,
        );
        return from < to ? Math.max(inner, work / (to - from)) : inner;
      }, most),
    1,
  );
  return jobs.map((job) => ({ ...job, size: job.size / densest }));
}

/** A job is loose if it needs less than this share of its window. */
const ALPHA = 1 / 4;

const loose = (jobs: readonly DueTask[]): DueTask[] =>
  jobs.map((job) => ({ ...job, size: Math.min(job.size, 0.999 * ALPHA * (job.deadline - job.release)) }));

/** A foil: like EDF, but in the order of release. */
const firstCome = definePolicy(machineMinimization, {
  name: "first-come",
  create: () =>
    following(
      doubling(1, (machines) => (jobs) => {
        const lasts = leastOf(jobs.slice(machines), ({ laxity }) => laxity);
        return lasts > 0 ? { run: jobs.slice(0, machines).map(({ id }) => id), lasts } : undefined;
      }),
    ),
});

export const claims: Claim<MachineMinimization>[] = [
  {
    id: "three-for-two",
    statement: "No online algorithm beats 3/2",
    ...asIn(threeForTwo),
    kind: "lower-bound",
    bound: 3 / 2,
    tolerance: 0,
    adversary: threeForTwo,
  },
  {
    id: "edf-linear",
    statement:
      "EDF's ratio is even linear in Pmax/Pmin, which is more than the Ω(log(Pmax/Pmin)) that the abstract quotes",
    citation,
    basis: "reconstructed",
    kind: "growth",
    bound: 1 / 2,
    tolerance: 0,
    sizes: [8, 16, 32, 64],
    scale: (n) => n,
    scenario: (n) => ({ adversary: edfTrap.with({ n }) }),
    policies: [edf],
    origin: "hindsight",
  },
  {
    id: "edf-one-machine",
    statement: "Where one machine is enough, it is enough for EDF",
    ...asIn(edf),
    kind: "upper-bound",
    bound: 1,
    policy: edf,
    domain: { restrict: forOneMachine },
    scenarios: [{ adversary: randomDeadlines.with({ n: 1 }) }],
    foil: firstCome,
  },
  {
    id: "llf",
    statement: "LLF is O(log(Pmax/Pmin))-competitive",
    citation: "Phillips, Stein, Torng and Wein 2002",
    ...quoted,
    bound: "O(log(Pmax/Pmin))",
  },
  {
    id: "laxity-partition",
    statement:
      "Lemma 6: on α-tight jobs, LaxityPartition is O(log m/log(1/(1 − α)))-competitive. No constant is given",
    citation,
    ...quoted,
    bound: "O(log m)",
  },
  {
    id: "critical-pairs",
    statement: "Theorem 4: a (μ, β)-critical pair needs Ω(μ·log(1/(1 − α))/log(1/β)) machines",
    citation,
    ...quoted,
    bound: "Ω(μ/log(1/β))",
  },
  {
    id: "combined",
    statement: "Theorem 1: the combined algorithm is O(log m/log log m)-competitive. No constant is given",
    citation,
    ...quoted,
    bound: "O(log m/log log m)",
  },
  {
    id: "edf-loose",
    statement:
      "On α-loose jobs EDF is O(1/(1 − α)²)-competitive. Tested is the constant 1 as recalled, times 4 for not knowing m, at α = 1/4",
    citation: "Chen, Megow and Schewior 2016",
    basis: "reconstructed",
    kind: "upper-bound",
    bound: 4 / (1 - ALPHA) ** 2,
    policy: edf,
    foil: firstCome,
    domain: { restrict: loose, evaluations: 3000 },
    scenarios: [],
  },
  {
    id: "nested-sets",
    statement:
      "Lemma 2: of ⌈3m/α⌉ disjoint sets of α-tight jobs whose windows cover nested stretches of time, the last covers 1/(1 − α) times as much as the first",
    citation,
    ...quoted,
    bound: "1/(1 − α)",
  },
  {
    id: "critical-pairs-depth",
    statement: "Corollary 5: a (μ, β)-critical pair has μ = O(m·log(1/β)/log(1/(1 − α)))",
    citation,
    ...quoted,
    bound: "O(m·log(1/β))",
  },
];
