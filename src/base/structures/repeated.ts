import { ascending } from "./sort.js";

/** From this length on, numbers that lie close together are ticked off in place of being sorted. */
const LONG = 1000;

/** A whole number that is twice among the first `count` of a list, if any. The list may be sorted on the way. */
export function repeated(numbers: number[] | Float64Array, count: number): number | undefined {
  if (count >= LONG) {
    let [low, high] = [numbers[0], numbers[0]];
    for (let at = 1; at < count; at++) {
      if (numbers[at] < low) low = numbers[at];
      if (numbers[at] > high) high = numbers[at];
    }
    if (high - low < 16 * count) {
      const seen = new Uint8Array(high - low + 1);
      for (let at = 0; at < count; at++) if (seen[numbers[at] - low]++ > 0) return numbers[at];
      return undefined;
    }
  }
  const sorted = ascending(numbers, count);
  for (let at = 1; at < count; at++) if (sorted[at] === sorted[at - 1]) return sorted[at];
  return undefined;
}
