import { leastLoaded } from "./makespan.js";
import { type Job, type Packing, sandIn, solidSizesIn, solidsIn } from "./model.js";

/** How much of some sand each load gets, if it is poured onto the lowest. */
export function pour(loads: readonly number[], sand: number): number[] {
  const sorted = loads.toSorted((a, b) => a - b);
  let [covered, sum] = [0, sand];
  do sum += sorted[covered++];
  while (covered < sorted.length && sum / covered > sorted[covered]);
  return loads.map((load) => (sand > 0 ? Math.max(0, sum / covered - load) : 0));
}

/** A packing from the packs of the solid jobs, largest first. */
export function packingOf(jobs: readonly Job[], packs: readonly number[], sand: readonly number[]): Packing {
  const packOf = jobs.map((): number | null => null);
  for (const [rank, job] of solidsIn(jobs).entries()) packOf[job] = packs[rank];
  return { packOf, sand };
}

/** Largest first, each job to the pack that is furthest below its target, and then the sand likewise. */
export function towards(jobs: readonly Job[], targets: readonly number[]): Packing {
  const excess = targets.map((target) => -target);
  const packs = leastLoaded(solidSizesIn(jobs), excess);
  return packingOf(jobs, packs, pour(excess, sandIn(jobs)));
}

export const evenPacks = (jobs: readonly Job[], count: number): Packing =>
  towards(jobs, new Array<number>(count).fill(0));
