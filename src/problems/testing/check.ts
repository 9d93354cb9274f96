import { sumOf, Total } from "../../base/numbers/rounding.js";
import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import type { Testing } from "./model.js";

/** When each action starts and ends. */
export function timesOf(
  { requests }: Instance<Testing>,
  actions: Testing["solution"],
): { job: number; isTest: boolean; start: number; end: number }[] {
  if (!Array.isArray(actions))
    throw new Infeasible(`a schedule is a list of { test } and { run }, got ${show(actions)}`);
  const [tested, done] = [new Set<number>(), new Set<number>()];
  const clock = new Total();
  const times = actions.map((action) => {
    const isTest = action?.test !== undefined;
    const job = isTest ? action.test : action?.run;
    if (!isIndex(job, requests.length) || done.has(job) || (isTest && tested.has(job))) {
      throw new Infeasible(`${show(action)} names no job that is left for it`);
    }
    const start = clock.value;
    clock.add(isTest ? 1 : tested.has(job) ? requests[job].size : requests[job].limit);
    (isTest ? tested : done).add(job);
    return { job, isTest, start, end: clock.value };
  });
  if (done.size < requests.length)
    throw new Infeasible(`only ${done.size} of the ${requests.length} jobs are run`);
  return times;
}

export function checkActions(instance: Instance<Testing>, actions: Testing["solution"]): number {
  const times = timesOf(instance, actions);
  return instance.setup.objective === "makespan"
    ? (times.at(-1)?.end ?? 0)
    : sumOf(times, ({ isTest, end }) => (isTest ? 0 : end));
}
