import fc from "fast-check";
import { endsByPriority, permutations } from "../../helpers.js";

const job = fc
  .tuple(fc.nat(12), fc.integer({ min: 1, max: 8 }))
  .map(([release, size]) => ({ release: release / 10, size: size / 10 }));

export const instances = fc.record({
  setup: fc.record({ alpha: fc.constantFrom(0, 0.2, 0.5, 0.75, 1) }),
  requests: fc.array(job, { maxLength: 5, size: "max" }),
});

export function bruteForce({ requests }) {
  const jobs = requests.map(({ release, size }) => ({
    release: Math.round(10 * release),
    size: Math.round(10 * size),
  }));
  return (
    Math.min(
      ...[...permutations(jobs)].map((order) =>
        endsByPriority(order).reduce((flow, end, at) => flow + end - order[at].release, 0),
      ),
    ) / 10
  );
}

export const params = { "nearly-done": { rounds: 1, patience: 4 }, "fixed-late": { k: 4 } };

export const sample = {
  setup: { alpha: 0.5 },
  requests: [
    { release: 0, size: 2 },
    { release: 1, size: 1 },
  ],
};

export const cheatingPolicies = [
  [/add up to at most 1/, () => () => ({ shares: [{ group: 0, share: 1.1 }] })],
  [/a pending job's id/, () => () => ({ move: [{ job: 1, to: 0 }] })],
  [/no stalling/, () => () => ({ shares: [] })],
];

export const cheatingMoves = [
  [/its size must exceed 2/, [{ release: 0 }, { until: 1 }, { reveal: { job: 0, size: 1.5 } }]],
  [/only an open size/, [{ release: 0, size: 1 }, { reveal: { job: 0, size: 2 } }]],
  [/must be fixed before/, [{ release: 0 }, { until: "done" }]],
];

export const infeasible = [
  [/job 1 is not finished/, [{ time: 0 }]],
  [/at most 1/, [{ time: 1, shares: [{ group: 0, share: 2 }] }]],
  [/a pending job's id/, [{ time: 0, move: [{ job: 1, to: 1 }] }]],
];

export const units = { readings: ["release"], lengths: ["size"], value: "lengths" };

export const recorded = { adversary: "fixed-late:k=2", policy: "rr-srpt" };
