import { greatestDivisor } from "../../../base/numbers/granule.js";
import { firstIndex, sortBy, zeros } from "../../../base/structures/lists.js";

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
  // Each item is looked up once, which for a million is most of the cheap bounds' time. Until the sizes are sorted, `types`
  // numbers them as they first occur.
  const groups = new Map<number, { readonly size: number; readonly number: number; demand: number }>();
  const types = zeros(items.length);
  for (let item = 0; item < items.length; item++) {
    const { size } = items[item];
    const group = groups.get(size) ?? { size, number: groups.size, demand: 0 };
    if (group.demand++ === 0) groups.set(size, group);
    types[item] = group.number;
  }
  const falling = sortBy([...groups.values()], ({ size }) => -size);
  const typeOf = zeros(falling.length);
  for (const [type, { number }] of falling.entries()) typeOf[number] = type;
  for (let item = 0; item < types.length; item++) types[item] = typeOf[types[item]];
  const unit = falling.reduce((common, { size }) => greatestDivisor(size, common), 0) || 1;
  const [sizes, demands] = [falling.map(({ size }) => size / unit), falling.map(({ demand }) => demand)];
  return { stock: { capacity: Math.floor(capacity / unit), sizes, demands }, types };
}

/** The first type whose size is at most `room`, or the number of types. */
export function firstFitting(sizes: readonly number[], room: number): number {
  return firstIndex(sizes.length, (type) => sizes[type] <= room);
}

/** The bin of each item, given bins that together hold exactly the stock. */
export function assignItems({ demands }: Stock, types: number[], bins: readonly Pattern[]): number[] {
  // The bins that hold each type stand in one list, type after type, and `ends` says how far each type's part is filled.
  const [ends, homes] = [zeros(demands.length), zeros(types.length)];
  for (let type = 1; type < demands.length; type++) ends[type] = ends[type - 1] + demands[type - 1];
  for (let bin = 0; bin < bins.length; bin++) for (const type of bins[bin]) homes[ends[type]++] = bin;
  return types.map((type) => homes[--ends[type]]);
}
