import { zeros } from "./lists.js";

/** Up to this length, sorting by insertion takes less time than the built-in sort does to start. A search sorts millions of such lists. */
const SHORT = 32;

/** Sorts in place by a number, and keeps the order of equal ones. */
export function sortBy<T>(items: T[], keyOf: (item: T) => number): T[] {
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
  const indices = zeros(length).map((_, index) => index);
  const keys = indices.map((index) => keyOf(index));
  return sortBy(indices, (index) => keys[index]);
}
