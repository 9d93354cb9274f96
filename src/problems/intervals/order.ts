import { orderOf, sortBy } from "../../structures/sort.js";
import { unboxed, zeros } from "../../structures/zeros.js";
import type { Intervals } from "./model.js";

type Written = Intervals["written"];

/** The paper's order π: by release, then the longest first, and otherwise as they are listed. */
export const isPlayedAfter = (one: Written, other: Written): boolean =>
  one.release > other.release || (one.release === other.release && one.length < other.length);

/** Copies in the order of play. Made in that order, they lie side by side in memory, which speeds up every later pass. */
export function inOrderOfPlay(intervals: readonly Written[]): Intervals["request"][] {
  const count = intervals.length;
  // A failure is kept as the sign of the length.
  const fields = zeros(2 * count);
  for (let index = 0; index < count; index++) {
    const { release, length, fails } = intervals[index];
    fields[2 * index] = release;
    fields[2 * index + 1] = fails ? -length : length;
  }
  const order = orderOf(count, (index) => fields[2 * index]);
  const gathered = zeros(2 * count);
  for (let at = 0; at < 2 * count; at++) gathered[at] = fields[2 * order[at >> 1] + (at & 1)];
  const ordered = new Array<Intervals["request"]>(count);
  for (let from = 0, to = 0; from < count; from = to) {
    const release = unboxed(gathered[2 * from]);
    for (; to < count && gathered[2 * to] === release; to++)
      ordered[to] = {
        release,
        length: unboxed(Math.abs(gathered[2 * to + 1])),
        fails: gathered[2 * to + 1] < 0,
      };
    if (to - from < 2) continue;
    const tied = sortBy(ordered.slice(from, to), longestFirst);
    for (let at = from; at < to; at++) ordered[at] = tied[at - from];
  }
  return ordered;
}

const longestFirst = ({ length }: Written): number => -length;
