import { sumOf } from "../../base/numbers/rounding.js";
import { sortBy } from "../../base/structures/lists.js";
import type { Instance, Solved } from "../../simulator/problem.js";
import type { Action, Testing } from "./model.js";

/** Knowing the sizes, test a job exactly when that saves time, and take the shortest first. */
export function testInHindsight({ setup, requests }: Instance<Testing>): Solved<Testing> {
  const jobs = requests.map(({ limit, size }, id) => ({
    id,
    tests: 1 + size < limit,
    length: Math.min(limit, 1 + size),
  }));
  sortBy(jobs, ({ length }) => length);
  return {
    solution: jobs.flatMap(({ id, tests }): Action[] =>
      tests ? [{ test: id }, { run: id }] : [{ run: id }],
    ),
    bound: sumOf(
      jobs.keys(),
      (rank) => jobs[rank].length * (setup.objective === "sum" ? jobs.length - rank : 1),
    ),
    method: "closed form",
  };
}
