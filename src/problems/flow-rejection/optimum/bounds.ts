import { sumOf } from "../../../numbers/total.js";
import { runShortestFirst, srptFlow, type Task } from "../../../scheduling/srpt.js";
import type { JobRequest } from "../model.js";

export const quickest = ({ sizes }: JobRequest): number =>
  sizes.reduce((least, size) => Math.min(least, size));

/** The flow time on one machine that does the work of all, if machine i is counted as having speed `speeds[i]`. */
function onePooledMachine(jobs: readonly JobRequest[], speeds: readonly number[]): number {
  const total = sumOf(speeds, (speed) => speed);
  const tasks = jobs.map(({ release, sizes }): Task => {
    const work = sizes.reduce((least, size, machine) => Math.min(least, size * speeds[machine]), Infinity);
    return { release, size: work / total };
  });
  // On a real machine a job ends at least half its size after its mean busy time, however fast the pool is.
  let byBusyTimes = sumOf(jobs, quickest) / 2;
  runShortestFirst(tasks, "size", (task, start, end) => {
    const { release, size } = tasks[task];
    byBusyTimes += ((end - start) / size) * (start - release + (end - start) / 2);
  });
  return Math.max(srptFlow(tasks), byBusyTimes * (1 - 1e-9));
}

/** A lower bound on the total flow time of these jobs, even with preemption and migration. */
export function relaxedFlow(jobs: readonly JobRequest[]): number {
  const alone = sumOf(jobs, quickest);
  if (jobs.length <= 1) return alone;
  // Any speeds give a valid bound. These are the true ones where the machines are related.
  const least = jobs.map(quickest);
  const speeds = jobs[0].sizes.map((_, machine) =>
    sumOf(jobs.keys(), (job) => least[job] / jobs[job].sizes[machine]),
  );
  return Math.max(alone, onePooledMachine(jobs, speeds));
}
