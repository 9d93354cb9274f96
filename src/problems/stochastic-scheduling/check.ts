import { noLater, sumOf, Total } from "../../base/numbers/rounding.js";
import { groupBy } from "../../base/structures/lists.js";
import { lastResultOf } from "../../base/structures/remember.js";
import { meanOf } from "../../modelling/distribution.js";
import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { after, atomsOf } from "./atoms.js";
import { type StochasticScheduling, type Time, timeOn } from "./model.js";

type Queues = StochasticScheduling["solution"];

export interface Expected {
  /** Each job's expected completion time. */
  readonly ends: readonly number[];
  readonly cost: number;
  /** The most by which `cost` is too low. It is 0 unless a job may have to wait for both a time and a random predecessor. */
  readonly error: number;
}

function expectationsOf({ setup, requests }: Instance<StochasticScheduling>, queues: Queues): Expected {
  if (
    !Array.isArray(queues) ||
    queues.length !== requests.length ||
    new Set(queues.map((each) => each?.job)).size < requests.length
  ) {
    throw new Infeasible(
      `a schedule lists { job, machine, notBefore } once for each of the ${requests.length} jobs, got ${show(queues)}`,
    );
  }
  for (const entry of queues) {
    if (
      !isIndex(entry?.job, requests.length) ||
      !isIndex(entry.machine, setup.machines) ||
      timeOn(requests[entry.job], entry.machine) === null
    )
      throw new Infeasible(`${show(entry)} names no job with a machine that it can run on`);
    if (!(Number.isFinite(entry.notBefore) && noLater(requests[entry.job].release, entry.notBefore)))
      throw new Infeasible(`job ${entry.job} may start before its release`);
  }
  const ends = requests.map(() => 0);
  const error = new Total();
  for (const queue of groupBy<Queues[number]>(queues, ({ machine }) => machine)) {
    // After the last job that can be held up by its time, means just add up.
    let latest = 0;
    const lastHeld = queue.reduce((last, { notBefore }, rank) => {
      if (notBefore <= latest) return last;
      latest = notBefore;
      return rank;
    }, 0);
    let [free, mean, doubt] = [atomsOf(0), 0, 0];
    for (const [rank, { job, machine, notBefore }] of queue.entries()) {
      const time = timeOn(requests[job], machine) as Time;
      const { values, masses } = free;
      if (rank <= lastHeld)
        [mean, doubt] = [
          sumOf(values.keys(), (at) => masses[at] * Math.max(values[at], notBefore)),
          free.error,
        ];
      if (rank < lastHeld) free = after(free, notBefore, atomsOf(time));
      mean += meanOf(time);
      ends[job] = mean;
      error.add(requests[job].weight * doubt);
    }
  }
  return { ends, cost: sumOf(ends.keys(), (job) => requests[job].weight * ends[job]), error: error.value };
}

export const expected = lastResultOf(expectationsOf);

/** The benchmark's side is charged its possible error, so that the interval is sure to hold it. */
export function checkQueues(
  instance: Instance<StochasticScheduling>,
  queues: Queues,
  side: "online" | "offline",
): number {
  const { cost, error } = expected(instance, queues);
  return side === "offline" ? cost + error : cost;
}
