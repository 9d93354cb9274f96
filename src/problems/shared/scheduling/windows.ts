import { noLater, sameInstant } from "../../../base/numbers/instant.js";
import { orderOf } from "../../../base/structures/sort.js";
import { unboxed, zeros } from "../../../base/structures/zeros.js";

/** A half-open stretch of time. */
export interface Window {
  /** Its request's place in the order of play. */
  readonly id: number;
  readonly release: number;
  readonly end: number;
}

/** Whole numbers below this are never one instant. */
const EXACT = 2 ** 49;

type Intervals = readonly { readonly release: number; readonly length: number }[];

/**
 * The ends of intervals that are sorted by release. An end that only rounding tells from a release or from
 * another end is moved onto it, so that everyone can compare times exactly: 0.1 + 0.2 ends at 0.3.
 */
export function endsOf(intervals: Intervals): ArrayLike<number> {
  const { length } = intervals;
  const sums = zeros(length);
  let isWhole = true;
  for (let id = 0; id < length; id++) {
    const interval = intervals[id];
    sums[id] = interval.release + interval.length;
    isWhole &&= Number.isInteger(interval.release) && Number.isInteger(interval.length) && sums[id] < EXACT;
  }
  if (isWhole) return sums;
  const [releases, ends] = [zeros(length), zeros(length)];
  for (let id = 0; id < length; id++) releases[id] = intervals[id].release;
  const order = orderOf(length, (id) => sums[id]);
  for (let rank = 0, touched = 0, first = 0; rank < length; rank++) {
    const sum = sums[order[rank]];
    while (touched < length && !noLater(sum, releases[touched])) touched++;
    while (!noLater(sum, sums[order[first]])) first++;
    ends[order[rank]] =
      touched < length && sameInstant(sum, releases[touched]) ? releases[touched] : sums[order[first]];
  }
  return ends;
}

export function windowsOf(intervals: Intervals): Window[] {
  const ends = endsOf(intervals);
  return intervals.map(({ release }, id) => Object.freeze({ id, release, end: unboxed(ends[id]) }));
}
