export interface TestJob {
  /** The job's index in the instance. */
  readonly id: number;
  /** The time that it takes without a test. */
  readonly limit: number;
}

/** A test takes one unit of time. A job is named by its id. */
export type Action = { readonly test: number } | { readonly run: number };

export interface Bench {
  readonly time: number;
  /** All jobs. They are known from the start. */
  readonly jobs: readonly TestJob[];
  /** A job's true size, once it has been tested. */
  sizeOf(job: number): number | undefined;
}

/**
 * Scheduling with testing on one machine. A job runs for its limit, or is tested first and then runs for its true
 * size. The cost is the sum of the completion times, or the makespan.
 */
export interface Testing {
  setup: { objective: "sum" | "makespan" };
  request: { readonly limit: number; readonly size: number };
  /** An adaptive adversary may leave the size open until the job is tested. If it never is, the size is 0. */
  written: { readonly limit: number; readonly size?: number };
  view: Bench;
  decision: Action;
  /** The job whose test awaits its size, if any; and the policy's actions before that test. */
  feedback: { readonly tested: TestJob | undefined; readonly actions: readonly Action[] };
  /** Lets the policy work until it tests a job whose size is open, or is done. */
  until: "test";
  secret: { readonly size: number };
  solution: readonly Action[];
}
