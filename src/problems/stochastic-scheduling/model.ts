import { type Distribution, meanOf, variationOf } from "../../modelling/distribution.js";
import type { Condition } from "../../simulator/clock.js";
import type { Numbered } from "../shared/scheduling/job-referee.js";

/** A processing time: certain, or drawn independently of all others. */
export type Time = number | Distribution;

export interface StochasticJob {
  readonly release: number;
  readonly weight: number;
  /** The time on each machine, or null where the job cannot run. */
  readonly times?: readonly (Time | null)[];
  /** Or one time for all machines, or for the first `among` of them only. */
  readonly time?: Time;
  readonly among?: number;
}

export type Job = Numbered<StochasticJob>;

export interface Assigned {
  readonly time: number;
  machineOf(job: number): number | undefined;
}

/**
 * The expected weighted sum of completion times on unrelated machines. A job gets its machine as it is presented.
 * Later the policy queues it there, and it starts once the jobs queued before it are done. No outcome is drawn: a run's
 * value is the expectation. The benchmark knows all jobs and sees outcomes as they happen, but not before.
 */
export interface StochasticScheduling {
  /** `releases` tells the policy whether jobs may come after time 0. A file that does not say is looked through. */
  setup: { machines: number; releases?: boolean };
  request: StochasticJob;
  written: StochasticJob;
  /** With an arrival, the answer is its `machine`. Without, once all of an instant's jobs have come, it is the `queue`. */
  view: { readonly time: number; readonly arrival?: Job };
  decision: { readonly machine?: number; readonly queue?: readonly number[]; readonly wakeAt?: number };
  feedback: Assigned;
  /** "done" is when every job has been queued. */
  until: Condition<Assigned>;
  secret: never;
  /** The jobs in the order in which they were queued. */
  solution: readonly { readonly job: number; readonly machine: number; readonly notBefore: number }[];
}

export function timeOn({ times, time, among = Infinity }: StochasticJob, machine: number): Time | null {
  return (times ? times[machine] : machine < among ? time : null) ?? null;
}

/** Infinity where the job cannot run. */
export function meanOn(job: StochasticJob, machine: number): number {
  const time = timeOn(job, machine);
  return time === null ? Infinity : meanOf(time);
}

/** The times that a job can have. */
export const timesOf = ({ times, time }: StochasticJob): Time[] =>
  (times ?? [time as Time]).filter((each) => each !== null);

/** Δ: the largest squared coefficient of variation. */
export function deltaOf(jobs: readonly StochasticJob[]): number {
  return jobs.flatMap(timesOf).reduce<number>((most, time) => Math.max(most, variationOf(time)), 0);
}
