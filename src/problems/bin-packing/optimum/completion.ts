import { firstFitting, type Pattern, type Stock } from "./stock.js";

/** The search recurses once for each item. */
const MAX_SEARCHED_ITEMS = 1500;

export interface SearchLimits {
  readonly steps: number;
  /** Prices at which no bin is worth more than 1. They cut off far more than sizes alone. */
  readonly prices?: readonly number[];
  expired?(): boolean;
}

/**
 * Decides whether the stock fits into `bins` bins, by filling one bin at a time around the largest item left
 * (Korf's bin completion). Only so much room can stay empty in all, and likewise only so much price.
 */
export function completeBins(
  stock: Stock,
  bins: number,
  limits: SearchLimits,
): Pattern[] | "impossible" | "unknown" {
  const { capacity, sizes, demands } = stock;
  if (demands.reduce((sum, demand) => sum + demand, 0) > MAX_SEARCHED_ITEMS) return "unknown";
  const shares = sizes.map((size) => size / capacity);
  const prices = limits.prices ?? shares;
  // The margin is on the side of searching more, so "impossible" never rests on rounding.
  const slack = (worth: readonly number[]): number =>
    bins - worth.reduce((sum, each, type) => sum + each * demands[type], 0) + 1e-8;
  /** The best price for a unit of size, among each type and the smaller ones. */
  const density = new Float64Array(sizes.length + 1);
  for (let type = sizes.length - 1; type >= 0; type--) {
    density[type] = Math.max(density[type + 1], demands[type] > 0 ? prices[type] / sizes[type] : 0);
  }

  const left = Int32Array.from(demands);
  const packing: number[][] = [];
  const deadEnds = new Map<string, number>();
  let steps = 0;
  let stopped = false;

  /** Whether an item left over could be added, or replace one or two smaller ones: such a bin is never needed. */
  const isDominated = (bin: readonly number[], room: number): boolean => {
    const isLeft = (atLeast: number, atMost: number): boolean => {
      for (let type = firstFitting(sizes, atMost); sizes[type] >= atLeast; type++)
        if (left[type] > 0) return true;
      return false;
    };
    if (isLeft(1, room)) return true;
    for (let one = 1; one < bin.length; one++) {
      const size = sizes[bin[one]];
      if (isLeft(size + 1, size + room)) return true;
      for (let other = one + 1; other < Math.min(bin.length, 12); other++) {
        const both = size + sizes[bin[other]];
        if (isLeft(both, both + room)) return true;
      }
    }
    return false;
  };

  const open = (from: number, spareRoom: number, sparePrice: number): boolean => {
    let largest = from;
    while (left[largest] === 0) largest++;
    if (largest === sizes.length) return true;
    if (packing.length === bins) return false;
    const key = String.fromCharCode(...left.subarray(largest));
    if ((deadEnds.get(key) ?? Infinity) <= packing.length) return false;
    const bin = [largest];

    const fill = (first: number, room: number, worth: number): boolean => {
      if (++steps > limits.steps || ((steps & 0xfff) === 0 && limits.expired?.())) stopped = true;
      for (let type = Math.max(first, firstFitting(sizes, room)); type < sizes.length && !stopped; type++) {
        if (1 - worth - room * density[type] > sparePrice) break;
        if (left[type] === 0) continue;
        left[type]--;
        bin.push(type);
        if (fill(type, room - sizes[type], worth + prices[type])) return true;
        bin.pop();
        left[type]++;
      }
      if (stopped || room / capacity > spareRoom || 1 - worth > sparePrice || isDominated(bin, room))
        return false;
      return open(largest, spareRoom - room / capacity, sparePrice - (1 - worth));
    };

    left[largest]--;
    packing.push(bin);
    if (fill(largest, capacity - sizes[largest], prices[largest])) return true;
    packing.pop();
    left[largest]++;
    if (deadEnds.size * sizes.length < 5e7) deadEnds.set(key, packing.length);
    return false;
  };

  if (open(0, slack(shares), slack(prices))) return packing;
  return stopped ? "unknown" : "impossible";
}
