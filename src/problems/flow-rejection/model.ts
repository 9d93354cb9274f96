import type { Condition } from "../../simulator/clock.js";
import type { Piece } from "../shared/scheduling/schedule.js";

export interface JobRequest {
  readonly release: number;
  /** The job's processing time on each machine. */
  readonly sizes: readonly number[];
}

export interface Job extends JobRequest {
  /** The job's index in the instance. */
  readonly id: number;
}

/** What policies and adaptive adversaries can see of the machines. */
export interface Shop {
  readonly time: number;
  /** The job that a machine is running, and the time that it still needs. */
  running(machine: number): { readonly job: Job; readonly remaining: number } | undefined;
  /** The machine that a job, given by its id, was dispatched to. */
  machineOf(job: number): number | undefined;
}

export interface ShopView extends Shop {
  /** The jobs released at this instant. */
  readonly arrivals: readonly Job[];
  /** The machines that completed a job at this instant. */
  readonly freed: readonly number[];
}

/** Carried out in the order of these fields. What is not mentioned goes on as before. */
export interface Orders {
  /** For each arrival its machine, or null to reject it at once. */
  readonly dispatch?: readonly (number | null)[];
  /** Waiting or running jobs to reject. */
  readonly reject?: readonly Job[];
  /** Jobs to start or resume, each on its own machine, in place of what runs there. */
  readonly run?: readonly Job[];
  readonly wakeAt?: number;
}

/**
 * Total flow time on unrelated machines, with rejection. A job is dispatched on arrival and never migrates.
 * The policy may reject a share of the jobs, each of which counts until then; the optimum finishes all.
 */
export interface FlowRejection {
  /** `rejection` takes away some of the policy's power, as the lower bounds do. */
  setup: {
    machines: number;
    preemptive: boolean;
    epsilon: number;
    speeds?: number[];
    rejection?: "on-arrival" | "never";
  };
  request: JobRequest;
  written: JobRequest;
  view: ShopView;
  decision: Orders;
  feedback: Shop;
  until: Condition<Shop>;
  secret: never;
  solution: {
    readonly pieces: readonly Piece[];
    readonly rejected?: readonly { readonly job: number; readonly time: number }[];
  };
}

/** The most that may be rejected of so many jobs: the share ε with preemption, and 2ε without. */
export function rejectionBudget(
  { preemptive, epsilon, rejection }: FlowRejection["setup"],
  jobs: number,
): number {
  return rejection === "never" ? 0 : Math.floor((preemptive ? 1 : 2) * epsilon * jobs + 1e-9);
}
