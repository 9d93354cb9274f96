import { greatestDivisor } from "../../../base/numbers/granule.js";
import { firstIndex } from "../../../base/structures/bisect.js";
import { ascending } from "../../../base/structures/sort.js";
import { roomFor, type Wholes, wholeZeros } from "../../../base/structures/zeros.js";

/** Items grouped by size, largest first. An index into `sizes` is a *type*. */
export interface Stock {
  readonly capacity: number;
  readonly sizes: readonly number[];
  readonly demands: readonly number[];
}

/** The types of the items in one bin, with repeats. */
export type Pattern = readonly number[];

/** Numbers the sizes as they first occur. */
function kindsOf(items: readonly { size: number }[]): {
  bySize: Map<number, number>;
  byItem: Wholes;
  counts: number[];
} {
  const kinds = {
    bySize: new Map<number, number>(),
    byItem: wholeZeros(items.length),
    counts: [] as number[],
  };
  const { bySize, byItem, counts } = kinds;
  for (let item = 0; item < items.length; item++) {
    let kind = bySize.get(items[item].size);
    if (kind === undefined) {
      kind = counts.push(0) - 1;
      bySize.set(items[item].size, kind);
    }
    counts[kind]++;
    byItem[item] = kind;
  }
  return kinds;
}

/**
 * Groups the items, and divides out the sizes' common factor, which tightens bounds and shrinks tables.
 * `types` has the type of each item.
 */
export function stockOf(
  capacity: number,
  items: readonly { size: number }[],
): { stock: Stock; types: Wholes } {
  const { bySize, byItem, counts } = kindsOf(items);
  const rising = ascending([...bySize.keys()]);
  const [sizes, demands, typeOfKind] = [[] as number[], [] as number[], wholeZeros(counts.length)];
  let unit = 0;
  for (let at = 0; at < rising.length; at++) unit = greatestDivisor(rising[at], unit);
  for (let at = rising.length - 1; at >= 0; at--) {
    const kind = bySize.get(rising[at]) as number;
    typeOfKind[kind] = sizes.length;
    sizes.push(rising[at] / unit);
    demands.push(counts[kind]);
  }
  return {
    stock: { capacity: Math.floor(capacity / (unit || 1)), sizes, demands },
    types: renamed(byItem, typeOfKind),
  };
}

function renamed(list: Wholes, names: Wholes): Wholes {
  for (let at = 0; at < list.length; at++) list[at] = names[list[at]];
  return list;
}

/** The first type whose size is at most `room`, or the number of types. */
export function firstFitting(sizes: readonly number[], room: number): number {
  return firstIndex(sizes.length, (type) => sizes[type] <= room);
}

/** Lists the bins that hold each type, from its place in `next` on. */
function listBins(bins: readonly Pattern[], next: Wholes, places: Wholes): void {
  for (let bin = 0; bin < bins.length; bin++)
    for (let at = 0; at < bins[bin].length; at++) places[next[bins[bin][at]]++] = bin;
}

/** The bin of each item, given bins that together hold exactly the stock. */
export function assignItems({ demands }: Stock, types: Wholes, bins: readonly Pattern[]): number[] {
  const [ends, places] = [wholeZeros(demands.length), wholeZeros(types.length)];
  for (let type = 1; type < demands.length; type++) ends[type] = ends[type - 1] + demands[type - 1];
  listBins(bins, ends, places);
  const packing = roomFor<number>(types.length);
  for (let item = 0; item < types.length; item++) packing[item] = places[--ends[types[item]]];
  return packing;
}
