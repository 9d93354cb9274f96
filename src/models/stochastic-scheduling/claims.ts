import { nested } from "../../adversaries/stochastic-scheduling/nested.js";
import { randomJobs } from "../../adversaries/stochastic-scheduling/random.js";
import { greedy } from "../../algorithms/stochastic-scheduling/greedy.js";
import { asIn, type Claim, FAR_FROM_TIGHT } from "../../modelling/claim.js";
import { meanOn, type StochasticScheduling } from "../../problems/stochastic-scheduling/model.js";
import { stochasticScheduling } from "../../problems/stochastic-scheduling/problem.js";
import { definePolicy } from "../../simulator/policy.js";

const later = { citation: "Gupta, Moseley, Uetz and Xie 2020", basis: "published" } as const;

/** A foil: each job joins the queue of the first machine that can run it, however slowly. */
const firstMachine = definePolicy(stochasticScheduling, {
  name: "first-machine",
  create() {
    const arrived: number[] = [];
    return ({ arrival }) => {
      if (!arrival) return { queue: arrived.splice(0) };
      arrived.push(arrival.id);
      let machine = 0;
      while (meanOn(arrival, machine) === Infinity) machine++;
      return { machine };
    };
  },
});

function within(
  releases: boolean,
  times: "certain" | "exponential",
  delta: number,
): Claim<StochasticScheduling> {
  const setup = { machines: 2, releases };
  const h = 1 + Math.sqrt(delta) / 2;
  return {
    id: `greedy${releases ? "-releases" : ""}-${times}`,
    statement: releases
      ? `Theorem 2, as later improved from 144 + 72Δ: with releases, greedy is (7.216 + 3.608Δ)(1 + √Δ/2)-competitive, here at Δ = ${delta}`
      : `Theorem 1, as later improved from 8 + 4Δ: greedy is (4 + 2Δ)-competitive, here at Δ = ${delta}`,
    ...later,
    kind: "upper-bound",
    bound: releases ? (7.216 + 3.608 * delta) * h : 4 + 2 * delta,
    policy: greedy,
    foil: firstMachine,
    loose: FAR_FROM_TIGHT,
    // A search tries certain times only.
    domain: delta === 0 ? { setup } : "these inputs",
    scenarios: [
      { adversary: randomJobs.with({ n: 5, times }), setup, trials: 10 },
      { adversary: randomJobs.with({ n: 4, times, affinity: 10_000 }), setup, trials: 10 },
      { adversary: randomJobs.with({ times }), setup: { releases } },
    ],
    shown: { adversary: randomJobs.with({ n: 6, times }), setup, trials: 5 },
  };
}

export const claims: Claim<StochasticScheduling>[] = [
  ...[false, true].flatMap((releases) => [
    within(releases, "certain", 0),
    within(releases, "exponential", 1),
  ]),
  {
    id: "nested",
    statement: "Greedy's ratio tends to 4 on certain times. For k = 6 it is 24441/8820",
    ...asIn(nested),
    kind: "lower-bound",
    bound: 24441 / 8820,
    tolerance: 0,
    adversary: nested.with({ k: 6 }),
    policies: [greedy],
    shown: { adversary: nested.with({ k: 2 }) },
    limit: { value: 4, sizes: [1, 2, 4], scenario: (k) => ({ adversary: nested.with({ k }) }) },
  },
];
