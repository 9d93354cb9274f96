import { slack } from "../../../base/numbers/rounding.js";
import { isIndex } from "../../../modelling/fields.js";
import { Infeasible, show } from "../../../simulator/errors.js";

/** A stretch of time in which a machine works on a job. */
export interface Piece {
  readonly job: number;
  readonly machine: number;
  readonly start: number;
  readonly end: number;
}

export interface ScheduleRules {
  readonly jobs: number;
  readonly machines: number;
  readonly preemptive: boolean;
  /** Whether a job may go on on another machine. */
  readonly migratory?: boolean;
  release(job: number): number;
  /** How long the whole job takes on this machine. */
  duration(job: number, machine: number): number;
}

export interface JobProgress {
  /** When each job's last piece ends; NaN for a job without any. */
  readonly ends: Float64Array;
  /** Whether the job's pieces add up to all of it. */
  isComplete(job: number): boolean;
}

/** Checks what holds of every machine schedule, and tells how far each job has got. */
export function checkPieces(pieces: readonly Piece[], rules: ScheduleRules): JobProgress {
  if (!Array.isArray(pieces))
    throw new Infeasible(`a schedule is a list of { job, machine, start, end }, got ${show(pieces)}`);
  for (const piece of pieces as readonly Piece[]) {
    const isValid = isIndex(piece?.job, rules.jobs) && isIndex(piece.machine, rules.machines);
    if (!isValid || !Number.isFinite(piece.start) || !Number.isFinite(piece.end) || piece.end < piece.start) {
      throw new Infeasible(`${show(piece)} is no piece of a known job on a known machine`);
    }
  }
  const ends = new Float64Array(rules.jobs).fill(Number.NaN);
  const [done, homes] = [new Float64Array(rules.jobs), new Int32Array(rules.jobs)];
  const busyUntil: number[] = [];
  for (const { job, machine, start, end } of pieces.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const earliest = start + slack(end);
    if (earliest < rules.release(job))
      throw new Infeasible(`job ${job} starts at ${start}, before its release`);
    if (earliest < (busyUntil[machine] ?? 0) && earliest < end) {
      throw new Infeasible(`machine ${machine} runs two jobs at time ${start}`);
    }
    if (!Number.isNaN(ends[job])) {
      const moves = homes[job] !== machine;
      if (earliest < ends[job] && earliest < end)
        throw new Infeasible(`job ${job} runs twice at time ${start}`);
      if (moves && !rules.migratory) throw new Infeasible(`job ${job} changes its machine`);
      if (!rules.preemptive && (moves || start > ends[job] + slack(end)))
        throw new Infeasible(`job ${job} is interrupted`);
    }
    const duration = rules.duration(job, machine);
    // As shares of the job, since its duration may differ between machines. Rounding may have cost each piece its slack.
    done[job] += duration > 0 ? (end - start + slack(end)) / duration : 1;
    ends[job] = Math.max(ends[job] || 0, end);
    homes[job] = machine;
    busyUntil[machine] = Math.max(end, busyUntil[machine] ?? 0);
  }
  return { ends, isComplete: (job) => !Number.isNaN(ends[job]) && done[job] >= 1 };
}

/** Checks a schedule that must finish every job, and tells when each ends. */
export function completionTimes(pieces: readonly Piece[], rules: ScheduleRules): Float64Array {
  const { ends, isComplete } = checkPieces(pieces, rules);
  const unfinished = ends.findIndex((_, job) => !isComplete(job));
  if (unfinished >= 0) throw new Infeasible(`job ${unfinished} is not finished`);
  return ends;
}

/** A model's `rounding`, where a value adds up so many differences of times for each request. */
export const perRequest =
  (terms: number) =>
  ({ requests }: { readonly requests: readonly { readonly release: number }[] }): number =>
    terms * requests.length * slack(requests.at(-1)?.release ?? 0);
