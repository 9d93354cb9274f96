import type { Budget } from "../../../simulator/problem.js";
import type { Pattern, Stock } from "./stock.js";

/** The answer to "which bin is worth most at these prices?". */
export interface Priced {
  /** No bin is worth more than this. */
  readonly ceiling: number;
  /** Valuable bins, the best one found first. */
  readonly patterns: Pattern[];
}

const MAX_TABLE_CELLS = 40_000_000;
const COARSE_STEPS = 5000;
const EXTRA_PATTERNS = 20;

/** Some copies of one type, taken together or not at all. Powers of two make up every count. */
interface Bundle {
  readonly type: number;
  readonly copies: number;
  readonly size: number;
  readonly value: number;
}

function bundlesOf({ capacity, sizes, demands }: Stock, prices: ArrayLike<number>): Bundle[] {
  const bundles: Bundle[] = [];
  for (let type = sizes.length - 1; type >= 0; type--) {
    let left = prices[type] > 0 ? Math.min(demands[type], Math.floor(capacity / sizes[type])) : 0;
    for (let power = 1; left > 0; power *= 2) {
      const copies = Math.min(power, left);
      bundles.push({ type, copies, size: copies * sizes[type], value: copies * prices[type] });
      left -= copies;
    }
  }
  return bundles;
}

const patternOf = (chosen: readonly Bundle[]): Pattern =>
  chosen.flatMap(({ type, copies }) => new Array<number>(copies).fill(type)).sort((a, b) => a - b);

/** By a table over the capacity. It also gives, for each bundle, the best bin in which that comes last. */
function byTable(capacity: number, bundles: readonly Bundle[]): Priced {
  const width = capacity + 1;
  const best = new Float64Array(width);
  const taken = new Uint8Array(bundles.length * width);
  const endings = bundles.map(({ size, value }, last) => {
    const worth = best[capacity - size] + value;
    const row = last * width;
    for (let room = capacity; room >= size; room--) {
      const candidate = best[room - size] + value;
      if (candidate > best[room]) {
        best[room] = candidate;
        taken[row + room] = 1;
      }
    }
    return { last, worth };
  });
  endings.sort((a, b) => b.worth - a.worth);
  const patterns = endings.slice(0, 1 + EXTRA_PATTERNS).map(({ last }) => {
    const chosen = [bundles[last]];
    let room = capacity - bundles[last].size;
    for (let index = last - 1; index >= 0; index--) {
      if (taken[index * width + room] === 0) continue;
      chosen.push(bundles[index]);
      room -= bundles[index].size;
    }
    return patternOf(chosen);
  });
  return { ceiling: best[capacity], patterns };
}

/** By branch and bound, for a grid too fine for a table. Cut short, it falls back on the fractional bound. */
function byBranching(capacity: number, unsorted: readonly Bundle[], budget: Budget): Priced {
  const bundles = unsorted.toSorted((a, b) => b.value / b.size - a.value / a.size);
  const density = (index: number): number => bundles[index].value / bundles[index].size;
  const chosen: Bundle[] = [];
  const found: Pattern[] = [];
  let [best, steps, complete] = [0, 0, true];
  const visit = (from: number, room: number, worth: number): void => {
    if (worth > best) {
      best = worth;
      found.push(patternOf(chosen));
    }
    for (let index = from; complete && index < bundles.length; index++) {
      if (worth + room * density(index) <= best) return;
      // Once a bin worth more than it costs is in hand, proving it the best one is a luxury.
      if ((++steps & 0xffff) === 0 && (best > 1 + 1e-6 || budget.expired())) complete = false;
      const bundle = bundles[index];
      if (bundle.size > room) continue;
      chosen.push(bundle);
      visit(index + 1, room - bundle.size, worth + bundle.value);
      chosen.pop();
    }
  };
  visit(0, capacity, 0);
  return {
    ceiling: complete ? best : capacity * density(0),
    patterns: found.slice(-1 - EXTRA_PATTERNS).reverse(),
  };
}

/**
 * A quick try on a coarse grid. With sizes rounded up, whatever it finds does fit; but it proves nothing,
 * so its ceiling is the fractional one. Undefined if it finds no bin worth more than 1.
 */
function byCoarseTable(capacity: number, bundles: readonly Bundle[], steps: number): Priced | undefined {
  const rounded = bundles.map((bundle) => ({
    ...bundle,
    size: Math.floor((bundle.size / capacity) * steps) + 1,
  }));
  const { ceiling, patterns } = byTable(
    steps,
    rounded.filter(({ size }) => size <= steps),
  );
  if (ceiling <= 1 + 1e-6) return undefined;
  return {
    ceiling: bundles.reduce((most, { size, value }) => Math.max(most, (capacity * value) / size), 0),
    patterns,
  };
}

/** The pricing problem of column generation: a bounded knapsack. */
export function price(stock: Stock, prices: ArrayLike<number>, budget: Budget): Priced {
  const { capacity } = stock;
  const bundles = bundlesOf(stock, prices);
  if (bundles.length === 0) return { ceiling: 0, patterns: [] };
  if (capacity <= 2 * COARSE_STEPS) return byTable(capacity, bundles);
  return (
    byCoarseTable(capacity, bundles, COARSE_STEPS) ??
    (bundles.length * capacity <= MAX_TABLE_CELLS
      ? byTable(capacity, bundles)
      : byBranching(capacity, bundles, budget))
  );
}
