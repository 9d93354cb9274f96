import { blocker } from "../../adversaries/flow-rejection/blocker.js";
import { longJobs } from "../../adversaries/flow-rejection/long-jobs.js";
import { randomJobs } from "../../adversaries/flow-rejection/random.js";
import { ties } from "../../adversaries/flow-rejection/ties.js";
import { wrongMachine } from "../../adversaries/flow-rejection/wrong-machine.js";
import { noRejection } from "../../algorithms/flow-rejection/no-rejection.js";
import { sptReject } from "../../algorithms/flow-rejection/spt-reject.js";
import { srptReject } from "../../algorithms/flow-rejection/srpt-reject.js";
import { asIn, type Claim, FAR_FROM_TIGHT, type Scenario } from "../../modelling/claim.js";
import type { FlowRejection } from "../../problems/flow-rejection/model.js";

const epsilon = 1 / 4;

const inputs = (preemptive: boolean): Scenario<FlowRejection>[] => {
  const setup = { epsilon, preemptive };
  return [
    { adversary: blocker, setup },
    // A queue of n/2 that is never rejected would give about n/3, which is above the bound.
    { adversary: wrongMachine.with({ n: preemptive ? 30 : 180 }), setup },
    { adversary: ties, setup },
    { adversary: randomJobs.with({ n: 7, load: 2 }), setup, trials: 60 },
    { adversary: randomJobs.with({ n: 500, load: 1.2 }), setup },
  ];
};

export const claims: Claim<FlowRejection>[] = [
  {
    id: "srpt-reject",
    statement:
      "Theorem 1: with preemption, O(1/ε) while rejecting a share ε. It names no constant; tested is 1 + 1/ε, for ε = 1/4",
    ...asIn(srptReject),
    kind: "upper-bound",
    bound: 1 + 1 / epsilon,
    policy: srptReject,
    domain: { setup: { epsilon, preemptive: true, machines: 2 } },
    scenarios: inputs(true),
    shown: { adversary: wrongMachine.with({ n: 4 }), setup: { epsilon } },
    foil: noRejection,
    loose: FAR_FROM_TIGHT,
  },
  {
    id: "spt-reject",
    statement:
      "Theorem 2 has O(1/ε) and no constant. Tested is the bound recalled from the full paper: without preemption, 2((1 + ε)/ε)² while rejecting a share 2ε, here for ε = 1/4",
    ...asIn(sptReject),
    kind: "upper-bound",
    bound: 2 * ((1 + epsilon) / epsilon) ** 2,
    policy: sptReject,
    domain: { setup: { epsilon, machines: 2 } },
    scenarios: [{ adversary: longJobs.with({ root: 60 }), setup: { epsilon } }, ...inputs(false)],
    shown: { adversary: longJobs.with({ root: 3 }), setup: { epsilon } },
    foil: noRejection,
    loose: FAR_FROM_TIGHT,
  },
  {
    id: "spt-reject-growth",
    statement: "spt-reject's ratio grows at least like 1/ε",
    ...asIn(sptReject),
    kind: "growth",
    bound: 1,
    tolerance: 0.001,
    sizes: [2, 4, 6, 8],
    scale: (inverse) => inverse,
    scenario: (inverse) => ({ adversary: blocker.with({ length: 1e6 }), setup: { epsilon: 1 / inverse } }),
    policies: [sptReject],
    shown: { adversary: blocker.with({ length: 20 }), setup: { epsilon } },
    origin: "hindsight",
  },
  {
    id: "unbounded-without-rejection",
    statement:
      "Without rejection the ratio is unbounded even with preemption: n jobs on the wrong machine force n/3",
    ...asIn(wrongMachine),
    kind: "growth",
    bound: 1 / 3,
    tolerance: 0.01,
    sizes: [10, 20, 30, 40],
    scale: (n) => n,
    scenario: (n) => ({ adversary: wrongMachine.with({ n }), setup: { rejection: "never" } }),
    // For n² units of time the policy holds n/2 jobs and the optimum one, which also pays n(n + 1)/2 for the first n.
    small: { size: 10, bound: 10 ** 2 / (3 * 10 + 1), evaluations: 1000 },
    shown: { adversary: wrongMachine.with({ n: 6 }), setup: { rejection: "never" } },
  },
  {
    id: "rejection-on-arrival",
    statement:
      "Without preemption, rejecting on arrival or never leaves a ratio of Ω(√Δ), for sizes from 1 to Δ",
    ...asIn(longJobs),
    kind: "growth",
    // A policy that idles pays Δ√Δ for each of 2 jobs, against 10Δ.
    bound: 1 / 5,
    tolerance: 0,
    sizes: [10, 20, 30, 40],
    scale: (root) => root,
    scenario: (root) => ({ adversary: longJobs.with({ root }), setup: { epsilon, rejection: "on-arrival" } }),
    // One that starts a long job keeps half of the Δ short ones waiting, for Δ²/4 + Δ in all, against at most 19Δ.
    small: { size: 12, bound: (12 ** 2 / 4 + 1) / 19, evaluations: 1000 },
    shown: { adversary: longJobs.with({ root: 7 }), setup: { epsilon, rejection: "on-arrival" } },
  },
];
