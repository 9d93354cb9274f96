import { groupBy, indexAbove, orderOf } from "../../../base/structures/lists.js";
import type { Span } from "../model.js";

/** What gets one colour: an interval, or in the permutation variant a set. It lists the indexes of its intervals. */
export type Unit = readonly number[];

/** The indexes of the intervals, in groups that can be coloured apart. Outside the permutation variant, they come by their starts. */
export function groupsOf(spans: readonly Span[], permutation: boolean): number[][] {
  if (permutation) return spans.length === 0 ? [] : [[...spans.keys()]];
  const groups: number[][] = [];
  let reach = -Infinity;
  for (const index of orderOf(spans.length, (each) => spans[each].start)) {
    if (spans[index].start >= reach) groups.push([]);
    groups[groups.length - 1].push(index);
    reach = Math.max(reach, spans[index].end);
  }
  return groups;
}

export const unitsOf = (spans: readonly Span[], group: readonly number[], permutation: boolean): Unit[] =>
  permutation ? groupBy(group, (index) => spans[index].set) : group.map((index) => [index]);

/** The line of one group, cut at every end of an interval. */
export interface Cells {
  readonly lengths: readonly number[];
  /** The units that cover each cell, and the cells that each unit covers. */
  readonly members: readonly (readonly number[])[];
  readonly cellsOf: readonly (readonly number[])[];
  /** Whether no two units may share a colour, even where they do not meet. */
  readonly allConflict: boolean;
}

/** Undefined if the lists would have more than `most` entries. */
export function cellsOf(
  spans: readonly Span[],
  units: readonly Unit[],
  allConflict: boolean,
  most: number,
): Cells | undefined {
  const own = units.flat().map((index) => spans[index]);
  const cuts = Float64Array.from(new Set(own.flatMap(({ start, end }) => [start, end]))).sort();
  const cellAt = (at: number): number => indexAbove(cuts, at) - 1;
  if (own.reduce((sum, { start, end }) => sum + cellAt(end) - cellAt(start), 0) > most) return undefined;
  const lengths = Array.from(cuts.subarray(1), (cut, cell) => cut - cuts[cell]);
  const members = lengths.map((): number[] => []);
  const covered = units.map((unit, at) => {
    const cells: number[] = [];
    for (const index of unit) {
      for (let cell = cellAt(spans[index].start); cuts[cell] < spans[index].end; cell++) {
        cells.push(cell);
        members[cell].push(at);
      }
    }
    return cells;
  });
  return { lengths, members, cellsOf: covered, allConflict };
}
