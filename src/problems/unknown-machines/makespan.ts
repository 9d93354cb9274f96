import TinyQueue from "tinyqueue";
import { atMost, below, sumOf, TOLERANCE, Total } from "../../base/numbers/rounding.js";
import type { Interval } from "../../simulator/problem.js";

/** The search recurses once for each item. */
export const MAX_BRANCHED_ITEMS = 2000;

export interface Makespan extends Interval {
  /** The machine of each item, in a schedule that reaches `upper`. */
  readonly machines: readonly number[];
}

/** Each item in turn goes to the machine of least load. The loads may start at other values than 0. */
export function leastLoaded(sizes: readonly number[], loads: number[]): number[] {
  const queue = new TinyQueue<number>([], (a, b) => loads[a] - loads[b] || a - b);
  for (const machine of loads.keys()) queue.push(machine);
  return sizes.map((size) => {
    const machine = queue.pop() as number;
    loads[machine] += size;
    queue.push(machine);
    return machine;
  });
}

/** Graham's LPT for descending sizes and some sand, with a lower bound. */
export function boundMakespan(sizes: readonly number[], sand: number, count: number): Makespan {
  const loads = new Array<number>(count).fill(0);
  const machines = leastLoaded(sizes, loads);
  const [sums, total] = [[0], new Total()];
  for (const size of sizes) {
    total.add(size);
    sums.push(total.value);
  }
  let lower = sizes.every(Number.isSafeInteger) ? Math.ceil(total.value / count) : 0;
  // Of the km + 1 largest items, some machine has k + 1.
  for (let k = 0; k * count < sizes.length; k++)
    lower = Math.max(lower, sums[k * count + 1] - sums[k * count - k]);
  const level = (total.value + sand) / count;
  const upper = Math.max(level, ...loads);
  lower = Math.max(lower, level);
  // Sums of whole numbers are exact, so nothing excuses a gap between those.
  const isExact = sand === 0 && Number.isSafeInteger(total.value) && sizes.every(Number.isSafeInteger);
  return { lower: (isExact ? upper <= lower : atMost(upper, lower)) ? upper : lower, upper, machines };
}

/** Narrows the bounds by branch and bound. */
export function narrowMakespan(
  sizes: readonly number[],
  count: number,
  start: Makespan,
  mayContinue: () => boolean,
): Makespan {
  if (start.lower === start.upper || sizes.length > MAX_BRANCHED_ITEMS) return start;
  const loads = new Array<number>(count).fill(0);
  const machines: number[] = [];
  const [total, smallest] = [sumOf(sizes, (size) => size), sizes[sizes.length - 1]];
  let [best, proved] = [start, true];
  function visit(item: number): void {
    if (item === sizes.length) {
      best = { lower: start.lower, upper: Math.max(start.lower, ...loads), machines: [...machines] };
      return;
    }
    // A machine that has no room for the smallest item is finished.
    if (
      sumOf(loads, (load) => (below(load + smallest, best.upper) ? best.upper : load)) <
      total * (1 - TOLERANCE)
    )
      return;
    const tried = new Set<number>();
    for (
      let machine = item > 0 && sizes[item] === sizes[item - 1] ? machines[item - 1] : 0;
      machine < count;
      machine++
    ) {
      const load = loads[machine];
      if (tried.has(load) || !below(load + sizes[item], best.upper)) continue;
      tried.add(load);
      proved &&= mayContinue();
      if (!proved) return;
      [loads[machine], machines[item]] = [load + sizes[item], machine];
      visit(item + 1);
      loads[machine] = load;
      if (atMost(best.upper, Math.max(start.lower, ...loads))) return;
    }
  }
  visit(0);
  return proved ? { ...best, lower: best.upper } : best;
}
