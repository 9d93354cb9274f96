/** Up to this length, sorting by insertion takes less time than the built-in sort does to start. */
const SHORT = 32;

const keys = new Float64Array(SHORT);

/** Sorts in place by a number, and keeps the order of equal ones. `keyOf` must not sort. */
export function sortBy<T>(items: T[], keyOf: (item: T) => number): T[] {
  if (items.length > SHORT) return items.sort((a, b) => keyOf(a) - keyOf(b));
  for (let next = 0; next < items.length; next++) {
    const item = items[next];
    const key = keyOf(item);
    let place = next;
    for (; place > 0 && keys[place - 1] > key; place--) {
      items[place] = items[place - 1];
      keys[place] = keys[place - 1];
    }
    items[place] = item;
    keys[place] = key;
  }
  return items;
}

/** The numbers in ascending order. The list itself may be sorted on the way. */
export function ascending(numbers: number[]): ArrayLike<number> {
  if (numbers.length > SHORT) return Float64Array.from(numbers).sort();
  for (let next = 1; next < numbers.length; next++) {
    const number = numbers[next];
    let place = next;
    for (; place > 0 && numbers[place - 1] > number; place--) numbers[place] = numbers[place - 1];
    numbers[place] = number;
  }
  return numbers;
}
