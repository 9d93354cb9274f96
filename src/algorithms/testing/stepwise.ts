import { sortBy } from "../../base/structures/lists.js";
import type { Action, Testing, TestJob } from "../../problems/testing/model.js";
import type { Decide } from "../../simulator/problem.js";

/** A strategy that reads like its pseudo-code: it yields actions, and a test answers with the job's size. */
export type Strategy = Generator<Action, void, number>;

export function stepwise(strategy: (jobs: readonly TestJob[]) => Strategy): Decide<Testing> {
  let steps: Strategy | undefined;
  let last: Action | undefined;
  return ({ jobs, sizeOf }) => {
    steps ??= strategy(jobs);
    last = steps.next(last && "test" in last ? (sizeOf(last.test) as number) : 0).value as Action;
    return last;
  };
}

export const byLimit = (jobs: readonly TestJob[]): TestJob[] => sortBy([...jobs], ({ limit }) => limit);

/** Runs `untested` as they are. Then tests the others in turn, runs those up to `atOnce` at once, and the rest last, shortest first. */
export function* testAndDefer(
  untested: readonly TestJob[],
  tested: readonly TestJob[],
  atOnce: number,
): Strategy {
  for (const { id } of untested) yield { run: id };
  const deferred: { id: number; size: number }[] = [];
  for (const { id } of tested) {
    const size = yield { test: id };
    if (size <= atOnce) yield { run: id };
    else deferred.push({ id, size });
  }
  for (const { id } of sortBy(deferred, ({ size }) => size)) yield { run: id };
}
