import { slack } from "../../../base/numbers/rounding.js";
import { Infeasible, show } from "../../../simulator/errors.js";

/** A corner of a server's path. Between two corners it moves at a constant speed. */
export interface Waypoint {
  readonly time: number;
  readonly position: number;
}

export const ORIGIN: Waypoint = Object.freeze({ time: 0, position: 0 });

/** How far rounding may put a position off at this time. It covers what the clock and the server allow. */
export const leeway = (time: number): number => 2 * slack(time);

/** The position at `time` on the way from one corner to the next. */
export function positionBetween(from: Waypoint, to: Waypoint, time: number): number {
  if (time >= to.time) return to.position;
  if (time <= from.time) return from.position;
  return from.position + (to.position - from.position) * ((time - from.time) / (to.time - from.time));
}

/** The path with its start at the origin, once it is known to keep the speed limit and, if closed, to return. */
export function checkPath<W extends Waypoint>(path: readonly W[], closed: boolean): (W | Waypoint)[] {
  if (!Array.isArray(path)) throw new Infeasible(`a path is a list of { time, position }, got ${show(path)}`);
  let last = ORIGIN;
  for (const [index, corner] of path.entries()) {
    if (!Number.isFinite(corner?.time) || !Number.isFinite(corner.position)) {
      throw new Infeasible(`waypoint ${index} must have a finite time and position, got ${show(corner)}`);
    }
    if (corner.time < last.time) throw new Infeasible(`waypoint ${index} goes back in time`);
    if (Math.abs(corner.position - last.position) > corner.time - last.time + leeway(corner.time)) {
      throw new Infeasible(`the server exceeds speed 1 on its way to waypoint ${index}`);
    }
    last = corner;
  }
  if (closed && Math.abs(last.position) > leeway(last.time)) {
    throw new Infeasible(`a closed tour must end at the origin, not at ${last.position}`);
  }
  return [ORIGIN, ...path];
}
