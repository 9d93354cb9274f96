import type { Shape } from "../tools/drawing/scene.js";
import type { Mark, Paint } from "./sketch.js";

type Corners = readonly (readonly [number, number])[];

/** Around the origin, for a radius of 1. */
const OUTLINES: Record<string, Corners> = {
  diamond: [
    [0, -1.3],
    [1.3, 0],
    [0, 1.3],
    [-1.3, 0],
    [0, -1.3],
  ],
  up: [
    [0, -1.4],
    [1.3, 1],
    [-1.3, 1],
    [0, -1.4],
  ],
  down: [
    [0, 1.4],
    [1.3, -1],
    [-1.3, -1],
    [0, 1.4],
  ],
  cross: [
    [-1, -1],
    [1, 1],
    [0, 0],
    [1, -1],
    [-1, 1],
  ],
};

export function symbolMark(
  symbol: Shape["symbol"],
  { x, y, r }: { x: number; y: number; r: number },
  paint: Paint,
  tip?: string,
): Mark {
  if (symbol === undefined) return { kind: "circle", x, y, r, fill: paint, tip };
  if (symbol === "ring") return { kind: "circle", x, y, r, fill: "paper", stroke: paint, width: 2, tip };
  const points = OUTLINES[symbol].map(([across, down]) => [x + r * across, y + r * down] as const);
  const ink =
    symbol === "cross" ? { stroke: paint, width: 2.2 } : { fill: paint, stroke: "paper", width: 0.8 };
  return { kind: "line", points, ...ink, tip };
}
