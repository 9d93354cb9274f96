import { edfTrap } from "../adversaries/machine-minimization/edf-trap.js";
import { randomDeadlines } from "../adversaries/machine-minimization/random.js";
import { threeForTwo } from "../adversaries/machine-minimization/three-for-two.js";
import { combined } from "../algorithms/machine-minimization/combined.js";
import { edf } from "../algorithms/machine-minimization/edf.js";
import { asIn, type Claim } from "../modelling/claim.js";
import { sumOf } from "../numbers/total.js";
import type { DueTask, MachineMinimization } from "../problems/machine-minimization/model.js";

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
];
