import { sortBy } from "../../base/structures/sort.js";
import type { Intervals } from "./model.js";

type Written = Intervals["written"];

/** The paper's order π: by release, then the longest first, and otherwise as they are listed. */
export const isPlayedAfter = (one: Written, other: Written): boolean =>
  one.release > other.release || (one.release === other.release && one.length < other.length);

/** A copy in the order of play. Both sorts keep the order of ties. */
export const inOrderOfPlay = (intervals: readonly Written[]): Intervals["request"][] =>
  sortBy(
    sortBy([...intervals], ({ length }) => -length),
    ({ release }) => release,
  ) as Intervals["request"][];
