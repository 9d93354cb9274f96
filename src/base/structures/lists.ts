// Making, sorting, searching and grouping lists.
import { radixOrder } from "./radix-order.js";

/** A list that holds one value so many times. A search makes millions of short ones, for which `fill` is slow to start. */
export function copies<T>(length: number, value: T): T[] {
  const list = new Array<T>(length);
  for (let index = 0; index < length; index++) list[index] = value;
  return list;
}

export const zeros = (length: number): number[] => copies(length, 0);

export const nulls = <T>(length: number): (T | null)[] => copies<T | null>(length, null);

/** Up to this length, sorting by insertion takes less time than the built-in sort does to start. A search sorts millions of such lists. */
const SHORT = 32;

/** From this length on, a radix sort takes less. */
const LONG = 500;

/** Sorts in place by a number, and keeps the order of equal ones. */
export function sortBy<T>(items: T[], keyOf: (item: T) => number): T[] {
  if (items.length >= LONG) {
    const given = items.slice();
    radixOrder(items.length, (index) => keyOf(given[index])).forEach((index, rank) => {
      items[rank] = given[index];
    });
    return items;
  }
  if (items.length > SHORT) return items.sort((a, b) => keyOf(a) - keyOf(b) || 0);
  for (let next = 1; next < items.length; next++) {
    const [item, key] = [items[next], keyOf(items[next])];
    let index = next;
    for (; index > 0 && keyOf(items[index - 1]) > key; index--) items[index] = items[index - 1];
    items[index] = item;
  }
  return items;
}

/** The numbers from 0 to `length` − 1, sorted by a key; equal ones in their own order. */
export function orderOf(length: number, keyOf: (index: number) => number): number[] {
  if (length >= LONG) {
    const order = radixOrder(length, keyOf);
    return zeros(length).map((_, rank) => order[rank]);
  }
  const indices = zeros(length).map((_, index) => index);
  const keys = indices.map((index) => keyOf(index));
  return sortBy(indices, (index) => keys[index]);
}

/** The first index below `length` that passes `test`, which fails up to some point and passes from there; or `length`. */
export function firstIndex(length: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index of the first number above `value` in an ascending list, or its length. */
export function indexAbove(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The items in groups of equal keys, in the order in which the keys first appear. Keys are compared as JSON. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<string | number, T[]>();
  for (const item of items) {
    const given = keyOf(item);
    const key = Number.isInteger(given) ? (given as number) : JSON.stringify(given);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
