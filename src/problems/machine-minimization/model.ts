import type { Condition } from "../../simulator/clock.js";
import type { Numbered } from "../shared/scheduling/job-referee.js";
import type { Piece } from "../shared/scheduling/schedule.js";
import type { Task } from "../shared/scheduling/srpt.js";

export interface DueTask extends Task {
  readonly deadline: number;
}

export type Job = Numbered<DueTask>;

export interface Backlog {
  readonly time: number;
  /** The work left of a job. */
  remaining(job: number): number;
  /** The most jobs that have run at once. */
  readonly machines: number;
}

/** Under this key the referee's view has the decision that has held until now. A policy that knows it for its own need not read `pending`. */
export const IN_FORCE = Symbol("decision in force");

/** Meeting all deadlines, with preemption and migration. The cost is the most jobs that ever run at once. */
export interface MachineMinimization {
  setup: Record<string, never>;
  request: DueTask;
  written: DueTask;
  view: Backlog & {
    readonly arrivals: readonly Job[];
    /** All unfinished jobs, in the order of release. Reading this takes linear time. */
    readonly pending: readonly Job[];
  };
  /** The ids of all jobs that are to run from now on. */
  decision: { readonly run?: readonly number[]; readonly wakeAt?: number };
  feedback: Backlog;
  until: Condition<Backlog>;
  secret: never;
  solution: readonly Piece[];
}
