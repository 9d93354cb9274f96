import { MaxTree } from "../../../base/structures/max-tree.js";
import { figure } from "../../../base/text.js";
import type { Lanes, Marked } from "../../../simulator/parts/picture.js";
import type { Piece } from "./schedule.js";

/** More classes than this cannot be told apart by colour. */
export const MAX_CLASSES = 6;

/** Up to so many jobs, each has a colour of its own. */
const FEW_JOBS = 10;

/** Labels jobs by their sizes. Where many jobs have few sizes, those are what the colours should tell apart. */
export function bySize(sizes: readonly number[], noun = "size"): (job: number) => Marked {
  const isClassed = sizes.length > FEW_JOBS && new Set(sizes).size <= MAX_CLASSES;
  return (job) => ({
    label: figure(sizes[job], 3),
    group: isClassed ? `${noun} ${figure(sizes[job], 4)}` : undefined,
  });
}

/** A schedule with a lane for each machine. */
export function drawPieces(pieces: readonly Piece[], markOf: (job: number) => Marked): Lanes {
  return {
    kind: "lanes",
    axes: ["time", "machine"],
    bars: pieces.map(({ job, machine, start, end }) => ({
      request: job,
      lane: machine,
      start,
      end,
      ...markOf(job),
    })),
  };
}

/** When each job's last piece ends. */
export function endsOf(pieces: readonly Piece[]): number[] {
  const ends: number[] = [];
  for (const { job, end } of pieces) ends[job] = Math.max(ends[job] ?? -Infinity, end);
  return ends;
}

/** A lane for each of some windows that are sorted by start: the first in which it overlaps no other. */
export function packIntoLanes(windows: readonly { start: number; end: number }[]): number[] {
  const negatedEnds = new MaxTree();
  return windows.map(({ start, end }) => {
    const lane = negatedEnds.firstAtLeast(-start);
    negatedEnds.set(lane, -end);
    return lane;
  });
}
