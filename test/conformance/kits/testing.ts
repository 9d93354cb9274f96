import fc from "fast-check";
import { permutations } from "../../helpers.js";

const job = fc
  .tuple(fc.nat(40), fc.nat(4))
  .map(([limit, quarters]) => ({ limit: limit / 10, size: (limit / 10) * (quarters / 4) }));

export const instances = fc.record({
  setup: fc.record({ objective: fc.constantFrom("sum", "makespan") }),
  requests: fc.array(job, { maxLength: 5 }),
});

/** Every order and every set of tests. A test is best taken just before its job. */
export function bruteForce({ setup, requests }) {
  let best = Infinity;
  for (const order of permutations(requests)) {
    for (let tests = 0; tests < 2 ** order.length; tests++) {
      let [time, sum] = [0, 0];
      for (const [at, { limit, size }] of order.entries()) {
        time += tests & (1 << at) ? 1 + size : limit;
        sum += time;
      }
      best = Math.min(best, setup.objective === "sum" ? sum : time);
    }
  }
  return best;
}

export const params = { "many-jobs": { n: 30 }, "coin-flips": { n: 30 } };

export const sample = {
  setup: {},
  requests: [
    { limit: 3, size: 1 },
    { limit: 2, size: 2 },
  ],
};

export const cheatingPolicies = [
  [/a job is run once/, () => () => ({ run: 0 })],
  [/a job is tested once/, () => () => ({ test: 0 })],
  [/a decision must be/, () => () => ({ run: 2 })],
];

export const cheatingMoves = [
  [/announced before the policy starts/, [{ limit: 3 }, { until: "test" }, { limit: 1 }]],
  [/from 0 to the job's limit/, [{ limit: 3 }, { until: "test" }, { reveal: { size: 4 } }]],
  [/has just been tested/, [{ limit: 3 }, { reveal: { size: 1 } }]],
];

export const infeasible = [
  [/only 1 of the 2/, [{ run: 0 }]],
  [/names no job/, [{ run: 0 }, { test: 0 }]],
];

// A test takes one unit of time, so there is no other unit.
export const units = {
  unsteady: { bound2: "it compares limits and sizes with 2" },
  fixed: ["limit", "size"],
};

export const recorded = { adversary: "two-jobs", policy: "golden" };
