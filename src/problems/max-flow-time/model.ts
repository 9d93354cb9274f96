import type { Condition } from "../../simulator/clock.js";
import type { Numbered } from "../shared/scheduling/job-referee.js";
import type { Piece } from "../shared/scheduling/schedule.js";
import type { Task } from "../shared/scheduling/srpt.js";

export type Job = Numbered<Task>;

export interface Loads {
  readonly time: number;
  /** How long a machine needs for what it has been given. */
  load(machine: number): number;
}

/**
 * The largest flow time on related machines. A policy may hold a job back, and then sends it to a machine for good.
 * Machines run their jobs in the order given, without preemption.
 */
export interface MaxFlowTime {
  setup: { speeds: number[] };
  request: Task;
  written: Task;
  view: Loads & { readonly arrivals: readonly Job[] };
  decision: {
    readonly dispatch?: readonly { readonly job: number; readonly machine: number }[];
    readonly wakeAt?: number;
  };
  feedback: Loads;
  /** "done" is when every job has been dispatched. */
  until: Condition<Loads>;
  secret: never;
  solution: readonly Piece[];
}
