import type { Intervals } from "./model.js";

type Written = Intervals["written"];

/** The paper's order π: by release, then the longest first, and otherwise as they are listed. */
export const compareInPlay = (one: Written, other: Written): number =>
  one.release - other.release || other.length - one.length;

export function inOrderOfPlay(intervals: readonly Written[]): Intervals["request"][] {
  const isInOrder = intervals.every((each, at) => at === 0 || compareInPlay(intervals[at - 1], each) <= 0);
  return (isInOrder ? [...intervals] : intervals.toSorted(compareInPlay)) as Intervals["request"][];
}
