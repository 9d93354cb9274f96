import type { Intervals } from "./model.js";

type Written = Intervals["written"];

/** The paper's order π: by release, then the longest first, and otherwise as they are listed. */
export const compareInPlay = (one: Written, other: Written): number =>
  one.release - other.release || other.length - one.length;

export const inOrderOfPlay = (intervals: readonly Written[]): Intervals["request"][] =>
  intervals.toSorted(compareInPlay) as Intervals["request"][];
