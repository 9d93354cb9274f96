import type { Stock } from "./stock.js";

/** An exact sum of sizes, kept as whole bins and a rest because it can exceed the safe integers. */
class Volume {
  private bins = 0;
  private rest = 0;

  constructor(private readonly capacity: number) {}

  add(size: number, count: number): void {
    const { capacity } = this;
    let part = size * count;
    if (part > capacity) {
      const exact = BigInt(size) * BigInt(count);
      this.bins += Number(exact / BigInt(capacity));
      part = Number(exact % BigInt(capacity));
    }
    this.rest += part;
    if (this.rest >= capacity) {
      this.bins++;
      this.rest -= capacity;
    }
  }

  /** How many bins this volume exceeds another one by, rounded up. */
  binsBeyond(other: Volume): number {
    return this.bins - other.bins + (this.rest > other.rest ? 1 : 0);
  }
}

/**
 * Martello and Toth's L2. Items above half a bin need a bin each. For a threshold size, the items from it up
 * to half a bin can use only the gaps of at least that size, and what does not fit there needs more bins.
 */
export function martelloToth({ capacity, sizes, demands }: Stock): number {
  let large = 0;
  let type = 0;
  for (; type < sizes.length && 2 * sizes[type] > capacity; type++) large += demands[type];
  const [small, gaps] = [new Volume(capacity), new Volume(capacity)];
  let bound = large;
  for (let host = type - 1; type < sizes.length; type++) {
    small.add(sizes[type], demands[type]);
    for (; host >= 0 && capacity - sizes[host] >= sizes[type]; host--) {
      gaps.add(capacity - sizes[host], demands[host]);
    }
    bound = Math.max(bound, large + small.binsBeyond(gaps));
  }
  return bound;
}

/** No bin holds more than ⌊capacity/s⌋ items of size s or more. */
function byCardinality({ capacity, sizes, demands }: Stock): number {
  let [items, bound] = [0, 0];
  for (let type = 0; type < sizes.length; type++) {
    items += demands[type];
    bound = Math.max(bound, Math.ceil(items / Math.floor(capacity / sizes[type])));
  }
  return bound;
}

/** Fekete and Schepers: an item just above j/(k+1) of a bin may be counted as j/k of one. */
function feketeSchepers({ capacity, sizes, demands }: Stock): number {
  let bound = 0;
  for (let k = 1; k <= 10 && (k + 1) * capacity <= Number.MAX_SAFE_INTEGER; k++) {
    let total = 0;
    for (let type = 0; type < sizes.length; type++) {
      const parts = ((k + 1) * sizes[type]) / capacity;
      const whole = Math.floor(parts);
      const exact = whole * capacity === (k + 1) * sizes[type];
      total += demands[type] * whole * (exact ? k : k + 1);
    }
    bound = Math.max(bound, Math.ceil(total / (k * (k + 1))));
  }
  return bound;
}

export function cheapBound(stock: Stock): number {
  return Math.max(martelloToth(stock), byCardinality(stock), feketeSchepers(stock));
}
