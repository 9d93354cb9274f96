import fc from "fast-check";
import { permutations } from "../../helpers.js";

// Tenths do not add up exactly in binary, and a small grid makes many events coincide.
export const instances = fc
  .tuple(
    fc.boolean(),
    fc.constantFrom(1, 0.1, 1e-9, 1e9 / 7),
    fc.array(fc.tuple(fc.nat(14), fc.integer({ min: -5, max: 5 })), { maxLength: 6, size: "max" }),
  )
  .map(([closed, unit, pairs]) => ({
    setup: { closed },
    requests: pairs.map(([release, position]) => ({ release: release * unit, position: position * unit })),
  }));

export function bruteForce({ setup, requests }) {
  let best = Infinity;
  for (const order of permutations([...requests])) {
    let [time, here] = [0, 0];
    for (const { release, position } of order)
      [time, here] = [Math.max(release, time + Math.abs(position - here)), position];
    best = Math.min(best, time + (setup.closed ? Math.abs(here) : 0));
  }
  return best;
}

export const sample = { setup: { closed: true }, requests: [{ release: 2, position: 1 }] };

export const cheatingPolicies = [
  [/speed must be above 0 and at most 1/, () => () => ({ route: [{ to: 1, speed: 2 }] })],
  [/no stalling.*the request at 1 is unserved/, () => () => ({ route: [] })],
  [/no stalling.*not back at the origin/, () => () => ({ route: [1] })],
  [
    /no stalling.*decisions in a row/,
    () =>
      ({ time }) => ({ route: [{ until: time + 1 }] }),
  ],
  [/finite position/, () => () => ({ route: [Number.NaN] })],
  [
    /wakeAt must be later/,
    () =>
      ({ time }) => ({ route: [], wakeAt: time }),
  ],
];

export const cheatingMoves = [
  [/no release in the past/, [{ until: 5 }, { release: 4, position: 0 }]],
  [/a wait must end at a finite time/, [{ until: 5 }, { until: 4 }]],
  [/condition never holds/, [{ until: { position: 7 } }]],
];

const path = (...corners) => corners.map(([time, position]) => ({ time, position }));

export const infeasible = [
  [/not visited after its release/, path([1, 1], [2, 0])],
  [/exceeds speed 1/, path([2, 1], [2.5, 0])],
  [/must end at the origin/, path([2, 1])],
  [/goes back in time/, path([2, 1], [1, 0])],
];

export const units = { readings: ["release"], lengths: ["position"], value: "lengths", fromZero: true };

export const recorded = { adversary: "closed-bound", policy: "pqr" };
