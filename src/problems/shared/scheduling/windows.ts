import { noLater, sameInstant } from "../../../base/numbers/rounding.js";
import { orderOf } from "../../../base/structures/lists.js";

/** A half-open stretch of time. */
export interface Window {
  /** Its request's index in the order of play. */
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
export function endsOf(intervals: Intervals): number[] {
  const sums = intervals.map(({ release, length }) => release + length);
  const isWhole = intervals.every(
    ({ release, length }, id) => Number.isInteger(release) && Number.isInteger(length) && sums[id] < EXACT,
  );
  if (isWhole) return sums;
  const [ends, order] = [[...sums], orderOf(sums.length, (id) => sums[id])];
  let [touched, first] = [0, 0];
  for (const id of order) {
    while (touched < intervals.length && !noLater(sums[id], intervals[touched].release)) touched++;
    while (!noLater(sums[id], sums[order[first]])) first++;
    const release = intervals[touched]?.release;
    ends[id] = release !== undefined && sameInstant(sums[id], release) ? release : sums[order[first]];
  }
  return ends;
}

export function windowsOf(intervals: Intervals): Window[] {
  const ends = endsOf(intervals);
  return intervals.map(({ release }, id) => Object.freeze({ id, release, end: ends[id] }));
}
