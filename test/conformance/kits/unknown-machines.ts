import fc from "fast-check";

const job = fc.record({
  size: fc.integer({ min: 1, max: 30 }).map((tenths) => tenths / 10),
  sand: fc.constantFrom(false, false, false, true),
});

export const instances = fc.record({
  setup: fc.record({ packs: fc.integer({ min: 1, max: 4 }) }),
  requests: fc.array(job, { maxLength: 6, size: "max" }),
});

/** Whoever knows the number of machines loses nothing. The score of a packing has a brute force of its own. */
export const bruteForce = () => 1;

export const sample = { setup: { packs: 2 }, requests: [{ size: 1 }, { size: 2, sand: true }] };

export const cheatingPolicies = [
  [/a pack from 0 to 1/, () => () => ({ packOf: [2, 0], sand: [1, 1] })],
  [/2 in all/, () => () => ({ packOf: [0, null], sand: [1, 0] })],
];

export const cheatingMoves = [[/size/, [{ size: 0 }]]];

export const infeasible = [
  [/2 in all/, { packOf: [0, 0] }],
  [/2 in all/, { packOf: [0, 0], sand: [3, -1] }],
];

export const units = { amounts: ["size"] };

export const recorded = { adversary: "six-jobs", policy: "lpt-packs" };

export const params = { random: { n: 7 } };
