import type { Condition } from "../../simulator/clock.js";
import type { Task } from "../shared/scheduling/srpt.js";

export interface Job {
  readonly id: number;
  readonly release: number;
}

/** Jobs are in groups, named by whole numbers. A group's share of the processor is split equally among its jobs. */
export interface Sharing {
  /** An arrival is in group 0 until it is moved. */
  readonly move?: readonly { readonly job: number; readonly to: number }[];
  /** They add up to at most 1, and hold until replaced. At first, group 0 has all. */
  readonly shares?: readonly { readonly group: number; readonly share: number }[];
}

export interface Service {
  readonly time: number;
  /** The work done on a job. */
  elapsed(job: number): number;
}

/**
 * Total flow time on one machine, with preemption. A job's size is hidden until the share alpha of it is done,
 * so alpha = 0 is clairvoyance, and alpha = 1 is none.
 */
export interface DelayedClairvoyance {
  setup: { alpha: number };
  request: Task;
  /** An adaptive adversary may leave the size open, and fix it before it is due to be seen. */
  written: { readonly release: number; readonly size?: number };
  view: Service & {
    readonly arrivals: readonly Job[];
    /** The unfinished jobs whose sizes have just come to light. */
    readonly revealed: readonly { readonly id: number; readonly size: number }[];
    readonly completed: readonly number[];
  };
  decision: Sharing & { readonly wakeAt?: number };
  feedback: Service;
  until: Condition<Service>;
  secret: { readonly job: number; readonly size: number };
  /** A far `time` is too coarse to replay shares by, so it may come with its exact `offset` from the input's origin. */
  solution: readonly (Sharing & { readonly time: number; readonly offset?: number })[];
}
