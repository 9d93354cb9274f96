import { below, nearlyEqual } from "../../base/numbers/rounding.js";
import type { Extremes } from "../../problems/line-tsp/model.js";

export function lengthOf(from: number, route: readonly number[]): number {
  return route.reduce((length, stop, index) => length + Math.abs(stop - (route[index - 1] ?? from)), 0);
}

/** A shortest route from `from` past both extremes. On a tie the farther from 0 is first, and else the right. */
export function shortestRoute(from: number, extremes: Extremes | undefined, closed: boolean): number[] {
  const home = closed ? [0] : [];
  if (!extremes) return home;
  const [left, right] = [extremes.left.position, extremes.right.position];
  const leftFirst = [left, right, ...home];
  const rightFirst = [right, left, ...home];
  const [viaLeft, viaRight] = [lengthOf(from, leftFirst), lengthOf(from, rightFirst)];
  const goesLeft = nearlyEqual(viaLeft, viaRight)
    ? below(Math.abs(right), Math.abs(left))
    : viaLeft < viaRight;
  return goesLeft ? leftFirst : rightFirst;
}
