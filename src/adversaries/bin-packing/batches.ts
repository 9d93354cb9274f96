import { counted } from "../../base/text.js";
import { MAX_CAPACITY } from "../../problems/bin-packing/grid.js";
import type { BinPacking } from "../../problems/bin-packing/model.js";
import type { Explain, Play } from "../../simulator/adversary.js";

/** A capacity on which one step is a small enough ε for every construction here. */
const FINE_CAPACITY = 10 ** 12;

export const fineSetup = (): BinPacking["setup"] => ({ capacity: FINE_CAPACITY });

export const requiresFineGrid = ({ capacity }: BinPacking["setup"]): string | false =>
  !(Number.isInteger(capacity) && capacity >= 10 ** 9 && capacity <= MAX_CAPACITY) &&
  "a whole capacity from 10^9 to 4·10^15, so that one unit can serve as ε";

/** The size 1/parts + ε. */
export const justOver = (capacity: number, parts: number): number => Math.floor(capacity / parts) + 1;

export interface Batch {
  readonly size: number;
  /** The item's weight in the proof. */
  readonly weight: number;
}

/** After each batch, how many items of every size so far the optimum puts into one bin. */
function perBin(batches: readonly Batch[], capacity: number): number[] {
  let together = 0;
  return batches.map(({ size }) => {
    together += size;
    return Math.floor(capacity / together);
  });
}

/**
 * The ratio that some batch must reach, by the weighting argument of Balogh, Békési and Galambos.
 * A bin opened during a batch ends up weighing at most as much as one filled with that batch's items alone.
 * If the policy stayed below this ratio after every batch, its bins could not carry the total weight.
 */
export function forcedRatio(batches: readonly Batch[], capacity: number): number {
  const heaviestBin = batches.map(({ size, weight }) => weight * Math.floor(capacity / size));
  const carried = perBin(batches, capacity).reduce(
    (sum, copies, batch) => sum + (heaviestBin[batch] - (heaviestBin[batch + 1] ?? 0)) / copies,
    0,
  );
  return batches.reduce((sum, { weight }) => sum + weight, 0) / carried;
}

/** Sends equal batches of growing sizes, and stops after the first on which the policy is as bad as it must get. */
export function* playBatches(
  batches: readonly Batch[],
  capacity: number,
  atLeast: number,
  explain: Explain,
): Play<BinPacking> {
  const target = forcedRatio(batches, capacity) * (1 - 1e-12);
  const copies = perBin(batches, capacity);
  // Each count divides the first, so with a multiple of that the optimum wastes no bin.
  const n = Math.ceil(atLeast / copies[0]) * copies[0];
  for (const [batch, { size }] of batches.entries()) {
    let bins = 0;
    for (let item = 0; item < n; item++) ({ bins } = yield { size });
    const standing = `After batch ${batch + 1} the policy has ${counted(bins, "bin")}, and the optimum ${n / copies[batch]}`;
    if (bins >= (target * n) / copies[batch] || batch === batches.length - 1) {
      explain(`${standing}. That reaches the bound, so the input ends.`);
      return Array.from({ length: n * (batch + 1) }, (_, item) => Math.floor((item % n) / copies[batch]));
    }
    explain(
      `${standing}. That is below the bound, so the bins are too full for many of the larger items that come now.`,
    );
  }
  return [];
}
