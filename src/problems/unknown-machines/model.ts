import { sumOf } from "../../base/numbers/rounding.js";
import { sortBy } from "../../base/structures/lists.js";

export interface Job {
  readonly size: number;
  /** Whether it stands for infinitesimal jobs of this total size, and so may be divided. */
  readonly sand?: boolean;
}

export interface Packing {
  /** The pack of each job. That of sand is ignored. */
  readonly packOf: readonly (number | null)[];
  /** The amount of sand in each pack, if there is any. */
  readonly sand?: readonly number[];
}

/**
 * Scheduling for an unknown number of machines. The policy sees all jobs and groups them into packs. Then the adversary
 * picks m. The cost is the least makespan of the packs over that of the jobs, on the worst m; a benchmark that knows m has 1.
 */
export interface UnknownMachines {
  /** m is from `fewest` to `most`, which is `packs` unless given. */
  setup: { packs: number; fewest: number; most?: number };
  request: Job;
  written: Job;
  view: { readonly jobs: readonly Job[] };
  decision: Packing;
  feedback: undefined;
  until: never;
  secret: never;
  solution: Packing | "informed";
}

export const sandIn = (jobs: readonly Job[]): number => sumOf(jobs, ({ size, sand }) => (sand ? size : 0));

/** The indexes of the jobs that are no sand, largest first. */
export const solidsIn = (jobs: readonly Job[]): number[] =>
  sortBy(
    [...jobs.keys()].filter((job) => !jobs[job].sand),
    (job) => -jobs[job].size,
  );

/** Their sizes. */
export function solidSizesIn(jobs: readonly Job[]): number[] {
  const sizes = jobs.filter(({ sand }) => !sand).map(({ size }) => size);
  return sortBy(sizes, (size) => -size);
}
