import { Fraction } from "fraction.js";
import { exactly } from "../../base/numbers/fraction.js";

/** The largest capacity. Twice this is still a safe integer, so a load plus a size is exact. */
export const MAX_CAPACITY = 2 ** 52 - 1;

const LIMIT = BigInt(MAX_CAPACITY);

export type Size = number | string;

/** Whether a size or a capacity is on the grid of whole numbers as it is. */
export const isWhole = (size: Size): size is number =>
  Number.isInteger(size) && (size as number) <= MAX_CAPACITY;

/**
 * The integer grid on which sizes are exact. It starts as coarse as the capacity allows, so whole numbers
 * stay as they are, and is refined size by size. A size that no safe grid holds is rounded down, which keeps
 * every packing of the true sizes feasible.
 */
export class Grid {
  /** The capacity in grid steps. */
  capacity: number;
  /** The first size that had to be rounded. */
  rounded: Size | undefined;
  private readonly written: Fraction;
  /** Steps per unit, if that is a whole number; otherwise 0. */
  private scale = 0;
  private readonly known = new Map<Size, number>();

  constructor(capacity: number) {
    if (isWhole(capacity)) {
      this.written = new Fraction(BigInt(capacity));
      this.capacity = capacity;
      this.scale = 1;
      return;
    }
    this.written = exactly(capacity);
    const coarsest = this.written.n;
    this.capacity = 1;
    this.refine(coarsest <= LIMIT ? coarsest : 1n);
  }

  /** A size in steps. This may refine the grid, which multiplies `capacity` and outdates earlier answers. */
  place(size: Size): number {
    if (this.scale > 0 && Number.isInteger(size)) return (size as number) * this.scale;
    let steps = this.known.get(size);
    if (steps === undefined) {
      steps = this.measure(size);
      if (this.known.size < 100_000) this.known.set(size, steps);
    }
    return steps;
  }

  private measure(size: Size): number {
    const share = exactly(size).div(this.written);
    const needed = share.mul(this.capacity).d;
    if (needed > 1n) {
      const room = LIMIT / BigInt(this.capacity);
      if (needed <= room) this.refine(needed);
      else {
        this.rounded ??= size;
        // As fine as possible, and by tens first, so that later short decimals are still exact.
        let factor = 1n;
        for (const base of [10n, 2n]) while (factor * base <= room) factor *= base;
        if (factor > 1n) this.refine(factor);
      }
    }
    return Math.max(1, Number((share.n * BigInt(this.capacity)) / share.d));
  }

  private refine(factor: bigint): void {
    this.capacity *= Number(factor);
    const perUnit = BigInt(this.capacity) * this.written.d;
    this.scale = perUnit % this.written.n === 0n ? Number(perUnit / this.written.n) : 0;
    this.known.clear();
  }
}
