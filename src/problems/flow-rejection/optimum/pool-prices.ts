import { runShortestFirst } from "../../shared/scheduling/srpt.js";
import type { JobRequest } from "../model.js";
import { pooled } from "./bounds.js";

/**
 * What a unit of the pooled machine's time is worth, on average in each cell of a grid that starts at the first release. These are
 * the dual prices of the least mean busy times: while a job of size p runs, the price falls at the rate 1/p, and at its completion
 * the price goes on without a jump.
 */
export function poolPrices(jobs: readonly JobRequest[], grid: Float64Array): Float64Array {
  const origin = jobs[0].release;
  const tasks = pooled(jobs).map(({ release, size }) => ({ release: release - origin, size }));
  const pieces: { task: number; start: number; end: number; completes: boolean }[] = [];
  runShortestFirst(tasks, "size", (task, start, end, completes) =>
    pieces.push({ task, start, end, completes }),
  );

  const prices = new Float64Array(grid.length - 1);
  /** When the price during each job would come to 0. */
  const zeroAt = new Float64Array(tasks.length);
  let [later, laterPrice, cell] = [Infinity, 0, prices.length - 1];
  for (const { task, start, end, completes } of pieces.reverse()) {
    const { size } = tasks[task];
    if (completes) zeroAt[task] = end + (later > end ? 0 : laterPrice * size);
    later = start;
    laterPrice = (zeroAt[task] - start) / size;
    for (let to = end; to > start; ) {
      while (grid[cell] >= to) cell--;
      const from = Math.max(start, grid[cell]);
      prices[cell] +=
        (((zeroAt[task] - (from + to) / 2) / size) * (to - from)) / (grid[cell + 1] - grid[cell]);
      to = from;
    }
  }
  return prices;
}
