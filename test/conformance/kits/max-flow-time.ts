import fc from "fast-check";
import { tuples } from "../../helpers.js";

const job = fc
  .tuple(fc.nat(60), fc.integer({ min: 1, max: 90 }))
  .map(([release, size]) => ({ release: release / 10, size: size / 10 }));

export const instances = fc.record({
  setup: fc.record({ speeds: fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 3 }) }),
  requests: fc.array(job, { maxLength: 6, size: "max" }),
});

export const bruteForce = ({ setup: { speeds }, requests }) =>
  Math.min(
    ...tuples(requests.length, speeds.length).map((machines) => {
      const free = speeds.map(() => 0);
      return Math.max(
        0,
        ...requests.map(({ release, size }, job) => {
          free[machines[job]] = Math.max(free[machines[job]], release) + size / speeds[machines[job]];
          return free[machines[job]] - release;
        }),
      );
    }),
  );

export const params = { planted: { units: 3 }, saturate: { slow: 8, fast: 4, warmUp: 2 }, random: { n: 40 } };

export const sample = {
  setup: { speeds: [1, 2] },
  requests: [
    { release: 0, size: 2 },
    { release: 1, size: 1 },
  ],
};

export const cheatingPolicies = [
  [/a machine from 0 to 1/, () => () => ({ dispatch: [{ job: 0, machine: 2 }] })],
  [/a pending job/, () => () => ({ dispatch: [{ job: 0, machine: 0 }] })],
  [/no stalling/, () => () => ({})],
  [/with lists/, () => () => 0],
];

export const cheatingMoves = [[/no release in the past/, [{ until: 2 }, sample.requests[1]]]];

export const infeasible = [
  [/job 1 is not finished/, [{ job: 0, machine: 1, start: 0, end: 1 }]],
  [/job 0 is not finished/, [{ job: 0, machine: 0, start: 0, end: 1 }]],
];

export const units = { readings: ["release"], lengths: ["size"], value: "lengths" };

export const recorded = { adversary: "staircase:machines=2", policy: "greedy" };
