import { Total } from "../../../base/numbers/rounding.js";
import { runShortestFirst, srptFlow, type Task } from "../../shared/scheduling/srpt.js";
import type { JobRequest } from "../model.js";

export function quickest({ sizes }: JobRequest): number {
  let least = Infinity;
  for (let machine = 0; machine < sizes.length; machine++) least = Math.min(least, sizes[machine]);
  return least;
}

/** A speed for each machine. They are in the true proportion where the machines are related. */
export function speedsOf(jobs: readonly JobRequest[]): number[] {
  const speeds = jobs[0].sizes.map(() => 0);
  for (const job of jobs) {
    const least = quickest(job);
    for (let machine = 0; machine < speeds.length; machine++) speeds[machine] += least / job.sizes[machine];
  }
  return speeds;
}

/** The least work that a job is, as its size on a machine times the speed of that. */
export function leastWork({ sizes }: JobRequest, speeds: readonly number[]): number {
  let work = Infinity;
  for (let machine = 0; machine < speeds.length; machine++)
    work = Math.min(work, sizes[machine] * speeds[machine]);
  return work;
}

/** The jobs on one machine that does the work of all. Any speeds give a valid bound. */
export function pooled(jobs: readonly JobRequest[]): Task[] {
  const speeds = speedsOf(jobs);
  const total = speeds.reduce((sum, speed) => sum + speed);
  return jobs.map((job) => ({ release: job.release, size: leastWork(job, speeds) / total }));
}

/** A lower bound on the total flow time of these jobs, even with preemption and migration. */
export function relaxedFlow(jobs: readonly JobRequest[]): number {
  const alone = new Total();
  for (const job of jobs) alone.add(quickest(job));
  if (jobs.length <= 1) return alone.value;
  const tasks = pooled(jobs);
  // On a real machine a job ends at least half its size after its mean busy time, however fast the pool is.
  let byBusyTimes = alone.value / 2;
  let reached = 0;
  runShortestFirst(tasks, "size", (task, start, end, completes) => {
    const { release, size } = tasks[task];
    if (completes) reached += end - release;
    byBusyTimes += ((end - start) / size) * (start - release + (end - start) / 2);
  });
  const bound = Math.max(alone.value, byBusyTimes * (1 - 1e-9));
  // SRPT has no more flow time than the schedule just made, so it often has nothing to add.
  return reached <= bound ? bound : Math.max(bound, srptFlow(tasks));
}
