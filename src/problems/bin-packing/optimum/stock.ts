import { greatestDivisor } from "../../../base/numbers/granule.js";
import { firstIndex, sortBy } from "../../../base/structures/lists.js";

/** Items grouped by size, largest first. An index into `sizes` is a *type*. */
export interface Stock {
  readonly capacity: number;
  readonly sizes: readonly number[];
  readonly demands: readonly number[];
}

/** The types of the items in one bin, with repeats. */
export type Pattern = readonly number[];

/**
 * Groups the items, and divides out the sizes' common factor, which tightens bounds and shrinks tables.
 * `types` has the type of each item.
 */
export function stockOf(
  capacity: number,
  items: readonly { size: number }[],
): { stock: Stock; types: number[] } {
  const counts = new Map<number, number>();
  for (const { size } of items) counts.set(size, (counts.get(size) ?? 0) + 1);
  const falling = sortBy([...counts.keys()], (size) => -size);
  const unit = falling.reduce((common, size) => greatestDivisor(size, common), 0) || 1;
  const [sizes, demands] = [
    falling.map((size) => size / unit),
    falling.map((size) => counts.get(size) as number),
  ];
  const types = items.map(({ size }) => firstFitting(falling, size));
  return { stock: { capacity: Math.floor(capacity / unit), sizes, demands }, types };
}

/** The first type whose size is at most `room`, or the number of types. */
export function firstFitting(sizes: readonly number[], room: number): number {
  return firstIndex(sizes.length, (type) => sizes[type] <= room);
}

/** The bin of each item, given bins that together hold exactly the stock. */
export function assignItems({ demands }: Stock, types: number[], bins: readonly Pattern[]): number[] {
  const homes = demands.map((): number[] => []);
  for (let bin = 0; bin < bins.length; bin++) for (const type of bins[bin]) homes[type].push(bin);
  return types.map((type) => homes[type].pop() as number);
}
