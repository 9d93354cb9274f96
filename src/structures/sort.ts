/** Up to this length, sorting by insertion takes less time than the built-in sort does to start. */
const SHORT = 32;

/** Sorts in place by a number, and keeps the order of equal ones. */
export function sortBy<T>(items: T[], keyOf: (item: T) => number): T[] {
  if (items.length > SHORT) return items.sort((a, b) => keyOf(a) - keyOf(b));
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    const key = keyOf(item);
    let place = next;
    for (; place > 0 && keyOf(items[place - 1]) > key; place--) items[place] = items[place - 1];
    items[place] = item;
  }
  return items;
}
