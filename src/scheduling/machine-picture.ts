import type { Lanes } from "../simulator/picture.js";
import type { Piece } from "./schedule.js";

/** A schedule with a lane for each machine. */
export function drawPieces(pieces: readonly Piece[]): Lanes {
  return {
    kind: "lanes",
    axes: ["time", "machine"],
    bars: pieces.map(({ job, machine, start, end }) => ({ request: job, lane: machine, start, end })),
  };
}
