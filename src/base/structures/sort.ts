/** Up to this length, sorting by insertion takes less time than the built-in sort does to start. */
const SHORT = 32;

const shortKeys = new Float64Array(SHORT);

/** From this length on, keys are first dealt into buckets. */
const LONG = 2000;

/** The keys, dealt into as many equal ranges as there are keys, and their old places. Evenly spread ones are then nearly in order. */
function dealt(keys: Float64Array): { values: Float64Array; places: Int32Array } {
  const { length } = keys;
  const places = new Int32Array(length);
  let low = keys[0];
  let high = keys[0];
  let strays = 0;
  for (let at = 0; at < length; at++) {
    places[at] = at;
    if (keys[at] >= high) high = keys[at];
    else if (at >= SHORT && keys[at] < keys[at - SHORT]) strays++;
    if (keys[at] < low) low = keys[at];
  }
  const scale = (length - 1) / (high - low);
  const isNearlyInOrder = strays < length / LONG;
  if (isNearlyInOrder || length < LONG || !(scale > 0 && scale < Infinity)) return { values: keys, places };
  const next = new Int32Array(length + 1);
  for (let at = 0; at < length; at++) next[(((keys[at] - low) * scale) | 0) + 1]++;
  for (let bucket = 1; bucket < length; bucket++) next[bucket] += next[bucket - 1];
  const values = new Float64Array(length);
  for (let at = 0; at < length; at++) {
    const place = next[((keys[at] - low) * scale) | 0]++;
    values[place] = keys[at];
    places[place] = at;
  }
  return { values, places };
}

/**
 * The keys in order, and their old places. The built-in sort calls a function for each comparison, and takes several times as
 * long. This merge sort moves only what is out of place, so that keys which are nearly in order take nearly linear time.
 */
function sorted(keys: Float64Array): { values: Float64Array; places: Int32Array } {
  const { values, places } = dealt(keys);
  const { length } = values;
  const spareValues: number[] = [];
  const sparePlaces: number[] = [];
  for (let width = 1; width < length; width *= 2) {
    for (let middle = width; middle < length; middle += 2 * width) {
      if (!(values[middle - 1] > values[middle])) continue;
      const end = Math.min(middle + width, length);
      let held = 0;
      let into = middle;
      for (; held < width && values[into - 1] > values[middle]; held++) {
        spareValues[held] = values[--into];
        sparePlaces[held] = places[into];
      }
      for (let next = middle; held > 0; into++) {
        if (next < end && values[next] < spareValues[held - 1]) {
          values[into] = values[next];
          places[into] = places[next++];
        } else {
          values[into] = spareValues[--held];
          places[into] = sparePlaces[held];
        }
      }
    }
  }
  return { values, places };
}

/** The numbers from 0 to `length` − 1, sorted by a key; equal ones in their own order. `keyOf` must not sort. */
export function orderOf(length: number, keyOf: (index: number) => number): number[] | Int32Array {
  if (length > SHORT) {
    const values = new Float64Array(length);
    for (let index = 0; index < length; index++) values[index] = keyOf(index);
    return sorted(values).places;
  }
  const indices: number[] = [];
  while (indices.length < length) indices.push(indices.length);
  return sortBy(indices, keyOf);
}

/** Sorts in place by a number, and keeps the order of equal ones. `keyOf` must not sort. */
export function sortBy<T>(items: T[], keyOf: (item: T) => number): T[] {
  if (items.length > SHORT) {
    let inOrder = 1;
    while (inOrder < items.length && keyOf(items[inOrder - 1]) <= keyOf(items[inOrder])) inOrder++;
    if (inOrder === items.length) return items;
    const before = items.slice();
    const order = orderOf(before.length, (index) => keyOf(before[index]));
    for (let place = 0; place < before.length; place++) items[place] = before[order[place]];
    return items;
  }
  for (let next = 0; next < items.length; next++) {
    const item = items[next];
    const key = keyOf(item);
    let place = next;
    for (; place > 0 && shortKeys[place - 1] > key; place--) {
      items[place] = items[place - 1];
      shortKeys[place] = shortKeys[place - 1];
    }
    items[place] = item;
    shortKeys[place] = key;
  }
  return items;
}

/** The first `count` numbers in ascending order. The list itself may be sorted on the way. */
export function ascending(numbers: number[] | Float64Array, count = numbers.length): ArrayLike<number> {
  if (count > SHORT)
    return sorted((Array.isArray(numbers) ? new Float64Array(numbers) : numbers).subarray(0, count)).values;
  for (let next = 1; next < count; next++) {
    const number = numbers[next];
    let place = next;
    for (; place > 0 && numbers[place - 1] > number; place--) numbers[place] = numbers[place - 1];
    numbers[place] = number;
  }
  return numbers;
}
