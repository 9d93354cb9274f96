// The sizes, optimal bins and weights of the construction for 1.54278.
import { sumOf } from "../../base/numbers/rounding.js";
import type { Item } from "../../problems/bin-packing/model.js";

/** So many items of the first batch fill a bin. */
export const finestShare = (t: number): number => 6 * 7 ** (t - 1);

/** ε, in steps. Rounding up the sevenths of a bin adds at most seven steps, and any mix of the ε and the shortfall has at least ten. */
const epsilonFor = (t: number): number => 10 * 7 ** (t - 1);

/** The batches t down to 2. One item of each so far, `perBin` times over, fills a bin. One of each of all makes up a `grains`: just under 1/42. */
export function trunkFor(t: number, capacity: number): { size: number; perBin: number }[] {
  const shortfall = t * epsilonFor(t) + 10;
  const batches = [{ size: capacity / finestShare(t) - shortfall, perBin: finestShare(t) }];
  for (let j = t - 1; j >= 2; j--)
    batches.push({ size: capacity / 7 ** j + epsilonFor(t), perBin: finestShare(j) });
  return batches;
}

/** `count` optimal bins, each with so many items of the branch's batches, sets of grains, sevenths of any kind, and small ones. */
export interface Bins {
  readonly count: number;
  readonly items: readonly number[];
  readonly grains?: number;
  readonly sevenths?: number;
  readonly small?: number;
}

export type Branch = readonly {
  readonly item: Item;
  readonly count: number;
  /** The optimum if the input ends here, and its bins. */
  readonly optimum: number;
  readonly bins: readonly Bins[];
}[];

const batch = (item: Item, count: number, ...bins: Bins[]): Branch[number] => ({
  item,
  count,
  optimum: sumOf(bins, (each) => each.count),
  bins,
});

/** Bins that are filled up with sevenths and as many sets of grains, each pair of which is just under 1/6. */
const withSixths = (count: number, items: number[], sixths: number): Bins => ({
  count,
  items,
  grains: sixths,
  sevenths: sixths,
});

export function branchesFor(t: number, capacity: number, n: number, smallSevenths: number): Branch[] {
  const [third, half] = [3, 2].map((parts) => ({ size: capacity / parts + epsilonFor(t) }));
  // Up to eleven small ones are left among the large, so that all counts are whole.
  const small = smallSevenths - (smallSevenths % 12);
  const large = n - small; // L
  return [
    [batch(half, n / 3, withSixths(n / 3, [1], 3))],
    [batch(third, n, withSixths(n / 2, [2], 2)), batch(half, n, withSixths(n, [1, 1], 1))],
    [
      batch(
        { size: (capacity / 14) * 5, fine: "under" },
        (7 * small) / 6,
        { count: small / 2, items: [2], small: 2 },
        { count: small / 12, items: [2], grains: 12 },
        withSixths(large / 6, [], 6),
      ),
      batch(
        { size: capacity / 2, fine: "small" },
        (7 * small) / 6 + large / 3,
        { count: small, items: [1, 1], small: 1 },
        { count: small / 6, items: [1, 1], grains: 6 },
        withSixths(large / 3, [0, 1], 3),
      ),
    ],
  ];
}

/**
 * The ratio R that the weights prove as n grows. An item of batch j weighs 7^(1 − j), one of batch t a sixth of the next, a large
 * seventh w, and any other 1. Over all three branches, a bin opened in batch t then carries at most 7, in batch j at most 7 − 7^(1 − j),
 * and in batch 1 at most w + 5. So R·(k + w/7 − 5L/4n) ≥ 35/6 + (w − 3)·L/n, and with w = 3 − 5R/4 the number L of large ones drops out.
 */
export function ratioFor(t: number): number {
  const carried = (j: number): number => (j === t ? 7 : j === 1 ? 5 : 7 - 7 ** (1 - j));
  let k = 43 / 12; // the optima of the branches
  for (let j = t; j >= 2; j--) k += (carried(j) - carried(j - 1)) / finestShare(j);
  const middle = k + 3 / 7;
  return (middle - Math.sqrt(middle ** 2 - 25 / 6)) / (5 / 14);
}

/** What is forced with batches of n. Each of the eleven small sevenths takes w − 1 off the weight, and the optima of the branches add up to 7n/3 or more. */
export const forcedFor = (t: number, n: number): number =>
  ratioFor(t) - (11 * (2 - (5 / 4) * ratioFor(t))) / ((7 * n) / 3);
