import { edfTrap } from "../../adversaries/machine-minimization/edf-trap.js";
import { nested } from "../../adversaries/machine-minimization/nested.js";
import { randomDeadlines } from "../../adversaries/machine-minimization/random.js";
import { threeForTwo } from "../../adversaries/machine-minimization/three-for-two.js";
import { combined } from "../../algorithms/machine-minimization/combined.js";
import { doubling, firstGuess, following } from "../../algorithms/machine-minimization/doubling.js";
import { edf } from "../../algorithms/machine-minimization/edf.js";
import { laxityPartition } from "../../algorithms/machine-minimization/laxity-partition.js";
import { inOrderOf } from "../../algorithms/machine-minimization/priorities.js";
import { sumOf } from "../../base/numbers/rounding.js";
import { copies } from "../../base/structures/lists.js";
import { asIn, type ClaimDefinition, type RunFigure, type Scenario } from "../../modelling/claim.js";
import type { DueTask, MachineMinimization } from "../../problems/machine-minimization/model.js";
import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { deepestAllowed, deepestPair, enoughMachines, leastShrinking, tightAmong } from "./tight-jobs.js";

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

/** The machines that EDF needs for loose jobs that fit on two. */
const FOR_LOOSE = Math.ceil(2 / (1 - ALPHA) ** 2);

const loose = (jobs: readonly DueTask[]): DueTask[] =>
  jobs.map((job) => ({ ...job, size: Math.min(job.size, 0.999 * ALPHA * (job.deadline - job.release)) }));

/** A foil: like EDF, but in the order of release. */
const firstCome = definePolicy(machineMinimization, {
  name: "first-come",
  params: { machines: firstGuess },
  create: ({ params }) =>
    following(
      doubling(
        params.machines,
        inOrderOf(({ release }) => release),
      ),
    ),
});

/** A foil: it starts each job on its release. */
const atOnce = definePolicy(machineMinimization, {
  name: "at-once",
  create:
    () =>
    ({ pending }) => ({ run: pending.map(({ id }) => id) }),
});

const tight =
  (alpha: number) =>
  (jobs: readonly DueTask[]): DueTask[] =>
    jobs.map((job) => ({ ...job, size: Math.max(job.size, alpha * (job.deadline - job.release)) }));

const chainsOf = (alpha: number, depth: number, chains: number): Scenario<MachineMinimization>[] => [
  { adversary: nested.with({ alpha, depth, chains }) },
  { adversary: nested.with({ alpha, depth: 8, chains, scattered: true }), trials: 5 },
];

/** The published rules know the optimum, and promise nothing for an input that needs more. */
const machinesWhere = (optimum: number): RunFigure<MachineMinimization> => ({
  label: `machines used where ${optimum} would do`,
  of: (run) => (run.optimum.lower <= optimum ? run.value : 0),
});

/** A figure of the α-tight jobs of an input and its optimum m, whichever policy has played. */
const ofTightJobs = (
  label: string,
  alpha: number,
  of: (jobs: readonly DueTask[], machines: number) => number,
): RunFigure<MachineMinimization> => ({
  label,
  of: ({ instance, optimum }) =>
    optimum.upper > 0 ? of(tightAmong(instance.requests, alpha), optimum.upper) : 0,
});

const lemma = { citation, basis: "reconstructed", kind: "upper-bound", policy: atOnce, bound: 1 } as const;

const LOOSE_CONSTANT = "the constant is worked out here, and is several times what any input known needs";

/** Theorem 4 and Corollary 5 are one inequality, solved for m and for μ. Its foil leaves out the term in β. */
const criticalPairs = (
  id: string,
  statement: string,
  alpha: number,
  beta: number,
): ClaimDefinition<MachineMinimization> => ({
  id,
  statement,
  ...lemma,
  figure: ofTightJobs(
    "μ over its bound",
    alpha,
    (jobs, m) => deepestPair(jobs, beta) / deepestAllowed(m, alpha, beta),
  ),
  foil: ofTightJobs("μ over 4m", alpha, (jobs, m) => deepestPair(jobs, beta) / (4 * m)),
  domain: { restrict: tight(alpha), evaluations: 200 },
  scenarios: [...chainsOf(alpha, 20, 1), ...chainsOf(alpha, 20, 3)],
  loose: LOOSE_CONSTANT,
});

const [VERY_TIGHT, HALF] = [15 / 16, 1 / 2];

export const claims: ClaimDefinition<MachineMinimization>[] = [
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
    basis: "published",
    kind: "quoted",
    bound: "O(log(Pmax/Pmin))",
    reason: "The abstract cites it without a constant or a proof, so a bound to test would have to be fitted",
  },
  {
    id: "laxity-partition",
    statement: `Lemma 6: on α-tight jobs, LaxityPartition is O(log m/log(1/(1 − α)))-competitive. For α = 15/16 and m = 2, that works out at ${enoughMachines(2, VERY_TIGHT)} machines`,
    ...lemma,
    policy: laxityPartition.with({ machines: enoughMachines(2, VERY_TIGHT) }),
    figure: machinesWhere(2),
    bound: enoughMachines(2, VERY_TIGHT),
    domain: "these inputs",
    scenarios: chainsOf(VERY_TIGHT, 30, 2),
    foil: atOnce,
    loose: `${LOOSE_CONSTANT}. An input that a search makes has fewer jobs than that`,
  },
  criticalPairs(
    "critical-pairs",
    "Theorem 4: a (μ, β)-critical pair needs Ω(μ·log(1/(1 − α))/log(1/β)) machines, here for α = 15/16 and β = 2⁻²⁰",
    VERY_TIGHT,
    2 ** -20,
  ),
  {
    id: "combined",
    statement: `Theorem 1: the combined algorithm is O(log m/log log m)-competitive. For α = 1/2 and m = 1, that works out at ${enoughMachines(1, HALF)} machines for the tight jobs and 4 for the loose`,
    ...lemma,
    policy: combined.with({
      alpha: HALF,
      machines: enoughMachines(1, HALF),
      looseMachines: 1 / (1 - HALF) ** 2,
    }),
    figure: machinesWhere(1),
    bound: enoughMachines(1, HALF) + 1 / (1 - HALF) ** 2,
    domain: "these inputs",
    scenarios: [
      ...chainsOf(HALF, 100, 1),
      ...chainsOf(1 / 4, 100, 1),
      { adversary: randomDeadlines.with({ n: 40, load: 0.5, stretch: 50 }), trials: 10 },
    ],
    foil: atOnce,
    loose: `${LOOSE_CONSTANT}. No m that can be played tells log m from log m/log log m`,
  },
  {
    id: "edf-loose",
    statement:
      "On α-loose jobs EDF is O(1/(1 − α)²)-competitive. Tested is the constant 1 as recalled, at α = 1/4 and a known m = 2",
    citation: "Chen, Megow and Schewior 2016",
    basis: "reconstructed",
    kind: "upper-bound",
    bound: FOR_LOOSE,
    policy: edf.with({ machines: FOR_LOOSE }),
    figure: machinesWhere(2),
    foil: firstCome.with({ machines: FOR_LOOSE }),
    domain: { restrict: loose, evaluations: 3000 },
    scenarios: [],
  },
  {
    id: "nested-sets",
    statement:
      "Lemma 2: of ⌈3m/α⌉ disjoint sets of α-tight jobs whose windows cover nested stretches of time, the last covers 1/(1 − α) times as much as the first",
    ...lemma,
    figure: ofTightJobs(
      "the first set's length over what the lemma allows, at α = 3/4",
      3 / 4,
      (jobs, m) => 4 * leastShrinking(jobs, 4 * m),
    ),
    foil: ofTightJobs("the same for m + 1 sets", 3 / 4, (jobs, m) => 4 * leastShrinking(jobs, m + 1)),
    domain: { restrict: tight(3 / 4), evaluations: 200 },
    scenarios: [
      ...chainsOf(3 / 4, 12, 1),
      ...chainsOf(3 / 4, 12, 3),
      {
        input: {
          name: "four jobs on three machines",
          requests: copies(4, { release: 0, size: 3, deadline: 4 }),
        },
      },
    ],
    loose: "the sets that are tried are the layers of least covers, and no others",
  },
  criticalPairs(
    "critical-pairs-depth",
    "Corollary 5: a (μ, β)-critical pair has μ = O(m·log(1/β)/log(1/(1 − α))), here for α = 1/2 and β = 1/64",
    HALF,
    1 / 64,
  ),
];
