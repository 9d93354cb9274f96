import { MaxTree } from "../../../base/structures/max-tree.js";

/** A lane for each of some windows that are sorted by start: the first in which it overlaps no other. */
export function packIntoLanes(windows: readonly { start: number; end: number }[]): number[] {
  const negatedEnds = new MaxTree();
  return windows.map(({ start, end }) => {
    const lane = negatedEnds.firstAtLeast(-start);
    negatedEnds.set(lane, -end);
    return lane;
  });
}
