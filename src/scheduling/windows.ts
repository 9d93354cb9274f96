import { noLater, sameInstant } from "../numbers/instant.js";
import { firstIndex } from "../structures/bisect.js";

/** A half-open stretch of time. */
export interface Window {
  /** Its request's place in the order of play. */
  readonly id: number;
  readonly release: number;
  readonly end: number;
}

/**
 * The windows of intervals that are sorted by release. An end that only rounding tells from a release or from
 * another end is moved onto it, so that everyone can compare times exactly: 0.1 + 0.2 ends at 0.3.
 */
export function windowsOf(
  intervals: readonly { readonly release: number; readonly length: number }[],
): Window[] {
  const ends = Float64Array.from(intervals, ({ release, length }) => release + length).sort();
  return intervals.map(({ release, length }, id) => {
    const sum = release + length;
    const touched =
      intervals[firstIndex(intervals.length, (other) => noLater(sum, intervals[other].release))];
    const end =
      touched && sameInstant(sum, touched.release)
        ? touched.release
        : ends[firstIndex(ends.length, (other) => noLater(sum, ends[other]))];
    return Object.freeze({ id, release, end });
  });
}
