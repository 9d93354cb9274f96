import { type Budget, type Instance, NO_TIME, type Solved } from "../../simulator/problem.js";
import type { Waypoint } from "../shared/moving-server/line-path.js";
import type { LineRequest, LineTsp } from "./model.js";

/** The table that records the tour takes n²/8 bytes. */
const MAX_TABLE_REQUESTS = 60_000;

/** Up to this size the table takes milliseconds, and is filled whatever the time limit. */
const CHEAP_REQUESTS = 1000;

/** The requests that matter, from left to right: one that lies between two later ones is served on the way. */
function essential(requests: readonly LineRequest[], closed: boolean): LineRequest[] {
  const [lefts, rights]: LineRequest[][] = [[], []];
  let [low, high] = closed ? [0, 0] : [Infinity, -Infinity];
  for (let index = requests.length - 1; index >= 0; index--) {
    const request = requests[index];
    // The last one stays even at the origin: the tour cannot end before it is released.
    if (request.position < low) lefts.push(request);
    else if (request.position > high || index === requests.length - 1) rights.push(request);
    low = Math.min(low, request.position);
    high = Math.max(high, request.position);
  }
  return [...lefts.reverse(), ...rights];
}

/** The path that visits requests in this order, each as early as possible. */
function tourThrough(order: readonly LineRequest[], closed: boolean): Waypoint[] {
  const path: Waypoint[] = [];
  let [time, here] = [0, 0];
  for (const { release, position } of closed ? [...order, { release: 0, position: 0 }] : order) {
    if (position !== here) {
      time += Math.abs(position - here);
      here = position;
      path.push({ time, position });
    }
    if (release > time) {
      time = release;
      path.push({ time, position });
    }
  }
  return path;
}

/**
 * Count a request as served at the last visit to its position. The unserved ones then always form an interval
 * of the sorted list, which shrinks from its ends, and that gives O(n²) states: an interval, and the end at
 * which the server stands. Returns undefined if the time runs out.
 */
function bestOrder(
  sorted: readonly LineRequest[],
  closed: boolean,
  budget: Budget,
): { order: LineRequest[]; makespan: number } | undefined {
  const n = sorted.length;
  const x = Float64Array.from(sorted, ({ position }) => position);
  const release = Float64Array.from(sorted, (request) => request.release);
  // For the interval of the current length that starts at i: when its left or its right end can be served.
  let [atLeft, atRight, nextLeft, nextRight] = [0, 1, 2, 3].map(() => new Float64Array(n));
  atLeft[0] = Math.max(release[0], Math.abs(x[0]));
  atRight[0] = Math.max(release[n - 1], Math.abs(x[n - 1]));
  // Two bits for each interval: whether its left end, and its right end, is best reached from the right.
  const fromRight: Uint8Array[] = [];

  for (let length = n - 1; length >= 1; length--) {
    if (n > CHEAP_REQUESTS && budget.expired()) return undefined;
    const bits = new Uint8Array(((n - length) >> 2) + 1);
    for (let i = 0, j = length - 1; j < n; i++, j++) {
      const leftToLeft = i > 0 ? atLeft[i - 1] + (x[i] - x[i - 1]) : Infinity;
      const leftToRight = i > 0 ? atLeft[i - 1] + (x[j] - x[i - 1]) : Infinity;
      const rightToLeft = j < n - 1 ? atRight[i] + (x[j + 1] - x[i]) : Infinity;
      const rightToRight = j < n - 1 ? atRight[i] + (x[j + 1] - x[j]) : Infinity;
      nextLeft[i] = Math.max(release[i], Math.min(leftToLeft, rightToLeft));
      nextRight[i] = Math.max(release[j], Math.min(leftToRight, rightToRight));
      bits[i >> 2] |=
        ((rightToLeft < leftToLeft ? 1 : 0) | (rightToRight < leftToRight ? 2 : 0)) << (2 * (i & 3));
    }
    fromRight[length] = bits;
    [atLeft, atRight, nextLeft, nextRight] = [nextLeft, nextRight, atLeft, atRight];
  }

  const ends = atLeft.map((time, last) => time + (closed ? Math.abs(x[last]) : 0));
  const makespan = ends.reduce((best, end) => Math.min(best, end));
  let i = ends.indexOf(makespan);
  const order = [sorted[i]];
  for (let [length, side] = [1, 0]; length < n; length++) {
    side = (fromRight[length][i >> 2] >> (2 * (i & 3) + side)) & 1;
    order.push(sorted[side === 1 ? i + length : --i]);
  }
  return { order: order.reverse(), makespan };
}

export function shortestTour(
  { setup: { closed }, requests }: Instance<LineTsp>,
  budget: Budget,
): Solved<LineTsp> {
  const sorted = essential(requests, closed);
  const method = "interval dynamic program";
  if (sorted.length === 0) return { solution: [], bound: 0, method };
  const best = sorted.length <= MAX_TABLE_REQUESTS ? bestOrder(sorted, closed, budget) : undefined;
  if (best) return { solution: tourThrough(best.order, closed), bound: best.makespan, method };

  const [solution] = [sorted, sorted.toReversed()]
    .map((order) => tourThrough(order, closed))
    .sort((a, b) => (a.at(-1)?.time ?? 0) - (b.at(-1)?.time ?? 0));
  const alone = ({ release, position }: LineRequest): number =>
    Math.max(release, Math.abs(position)) + (closed ? Math.abs(position) : 0);
  const bound = sorted.reduce((most, request) => Math.max(most, alone(request)), 0);
  return { solution, bound, method: "hardest single request, and one sweep", unfinished: true };
}

/** The optimum of a growing input, for a policy that measures itself against it. It is a lower bound on a large funnel. */
export class RunningOptimum {
  private requests: LineRequest[] = [];

  constructor(private readonly closed: boolean) {}

  /** Takes a request that is released no earlier than the others. */
  add(request: LineRequest): void {
    this.requests.push(request);
  }

  get value(): number {
    const kept = new Set(essential(this.requests, this.closed));
    this.requests = this.requests.filter((request) => kept.has(request));
    const instance = { problem: "line-tsp", setup: { closed: this.closed }, requests: this.requests };
    return shortestTour(instance, NO_TIME).bound;
  }
}
