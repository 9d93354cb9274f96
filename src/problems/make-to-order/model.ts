import type { Condition } from "../../simulator/clock.js";
import type { Numbered } from "../shared/scheduling/job-referee.js";
import type { Piece } from "../shared/scheduling/schedule.js";
import type { Task } from "../shared/scheduling/srpt.js";

export interface Order extends Task {
  readonly customer: number;
}

export type Job = Numbered<Order>;

export interface Delivery {
  readonly customer: number;
  readonly time: number;
}

export interface Factory {
  readonly time: number;
  running(machine: number): Job | undefined;
  /** The work left of a job. */
  remaining(job: number): number;
  /** How many of the jobs released have not been delivered. */
  readonly undelivered: number;
}

/**
 * Production and distribution. Jobs run with preemption on identical machines. A delivery takes all of a customer's
 * finished jobs, at that customer's cost. The cost is the sum of those, and of the times from release to delivery.
 */
export interface MakeToOrder {
  setup: { machines: number; deliveryCosts: number[]; migratory: boolean };
  request: Order;
  written: Order;
  view: Factory & { readonly arrivals: readonly Job[]; readonly completed: readonly Job[] };
  decision: {
    /** The id of the job for a machine, in place of what runs there; or null to leave it idle. */
    readonly run?: readonly { readonly machine: number; readonly job: number | null }[];
    /** The customers to deliver to. */
    readonly deliver?: readonly number[];
    readonly wakeAt?: number;
  };
  feedback: Factory;
  until: Condition<Factory>;
  secret: never;
  solution: { readonly pieces: readonly Piece[]; readonly deliveries: readonly Delivery[] };
}
