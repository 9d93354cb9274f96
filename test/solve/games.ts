// Small games, and ways to judge a policy on them that share nothing with the solver.
import { defineStepProblem, run, z } from "../../src/index.js";
import { tuples } from "../helpers.js";

export const stored = (certificate) => JSON.parse(JSON.stringify(certificate));
export const sized = (...sizes) => sizes.map((size) => ({ size }));
export const windows = (...pairs) => pairs.map(([release, length]) => ({ release, length }));
export const twoBounded = (...pairs) => pairs.map(([deadline, weight]) => ({ release: 0, deadline, weight }));

/** It lists every machine, so equal keys do not mean equal places in that list. */
export const machines = (changes = {}) =>
  defineStepProblem({
    id: "machines",
    objective: "min",
    setup: { count: z.int().default(2) },
    request: { size: z.number().positive() },
    start: ({ count }) => ({ loads: Array(count).fill(0) }),
    decisions: ({ loads }) => [...loads.keys()],
    step: ({ loads, size }, machine) => ({ loads: loads.with(machine, loads[machine] + size) }),
    value: ({ loads }) => Math.max(...loads),
    ...changes,
  });

export const SYMMETRY = { key: ({ loads }) => loads.toSorted((a, b) => a - b), isOrderFree: true };

export const everyInput = ({ moves, depth }) =>
  Array.from({ length: depth }, (_, shorter) => tuples(shorter + 1, moves.length))
    .flat()
    .map((places) => places.map((place) => moves[place]));

/** The worst ratio of real runs. */
export async function worstRun(problem, policy, setup, inputs) {
  let worst = 0;
  for (const requests of inputs)
    worst = Math.max(
      worst,
      (await run({ problem, policy, adversary: requests, setup, warn() {} })).ratio.upper,
    );
  return worst;
}
