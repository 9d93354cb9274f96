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
  // Each item is looked up once, which for a million is most of the cheap bounds' time.
  const groups = new Map<number, { readonly size: number; demand: number; type: number }>();
  const groupOfItem = items.map(({ size }) => {
    const group = groups.get(size) ?? { size, demand: 0, type: 0 };
    if (group.demand++ === 0) groups.set(size, group);
    return group;
  });
  const falling = sortBy([...groups.values()], ({ size }) => -size);
  for (const [type, group] of falling.entries()) group.type = type;
  const unit = falling.reduce((common, { size }) => greatestDivisor(size, common), 0) || 1;
  const [sizes, demands] = [falling.map(({ size }) => size / unit), falling.map(({ demand }) => demand)];
  const types = groupOfItem.map(({ type }) => type);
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
