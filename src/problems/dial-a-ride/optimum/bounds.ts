import { orderOf } from "../../../base/structures/lists.js";
import type { Load, Rules, Situation } from "./situation.js";

/**
 * The distance that the loads force, whatever their releases and even with preemption. A stretch over which R
 * loads go right is crossed rightwards ⌈R/capacity⌉ times, and the crossings in the two directions are equally
 * many, but for one more on the way from the start to the end. With no `start`, the server may begin anywhere.
 */
function forcedDistance(
  loads: readonly Load[],
  start: number | undefined,
  { closed, capacity }: Rules,
): number {
  // At each of these places, so many more loads go rightwards and leftwards.
  const [places, rights, lefts]: number[][] = [[], [], []];
  const note = (place: number, right: number, left: number): void => {
    places.push(place);
    rights.push(right);
    lefts.push(left);
  };
  if (start !== undefined) note(start, 0, 0);
  if (closed) note(0, 0, 0);
  for (const { at, to, aboard } of loads) {
    const from = aboard ? (start as number) : at;
    const right = from < to ? 1 : 0;
    note(Math.min(from, to), right, 1 - right);
    note(Math.max(from, to), -right, right - 1);
  }
  const changes = orderOf(places.length, (change) => places[change]);

  // Going from left to right: the least distance so far if no end of the tour has been passed, only its start,
  // only its end, or both.
  let [neither, started, ended, both] = [0, Infinity, Infinity, Infinity];
  let [rightwards, leftwards] = [0, 0];
  changes.forEach((change, index) => {
    const place = places[change];
    if (start === undefined || place === start)
      [started, both] = [Math.min(started, neither), Math.min(both, ended)];
    if (!closed || place === 0) [ended, both] = [Math.min(ended, neither), Math.min(both, started)];
    rightwards += rights[change];
    leftwards += lefts[change];
    const length = places[changes[index + 1] ?? change] - place;
    const [toRight, toLeft] = [Math.ceil(rightwards / capacity), Math.ceil(leftwards / capacity)];
    const balanced = 2 * length * Math.max(toRight, toLeft, 1);
    neither += balanced;
    both += balanced;
    started += length * (2 * Math.max(toRight - 1, toLeft) + 1);
    ended += length * (2 * Math.max(toLeft - 1, toRight) + 1);
  });
  return changes.length === 0 ? 0 : both;
}

/** No schedule ends before this: by the distance, and by each load alone. */
export function earliestEnd({ time, position, loads }: Situation, rules: Rules): number {
  let end = time + forcedDistance(loads, position, rules);
  for (const { release, at, to, aboard } of loads) {
    if (aboard) continue;
    const pickUp = Math.max(release, time + Math.abs(at - position));
    end = Math.max(end, pickUp + Math.abs(to - at) + (rules.closed ? Math.abs(to) : 0));
  }
  return end;
}

/** So many last loads are all moved after the first of them is released. `loads` are sorted by release. */
export function byLastLoads(loads: readonly Load[], count: number, rules: Rules): number {
  const late = loads.slice(-count);
  return late[0].release + forcedDistance(late, undefined, rules);
}

/** The same for counts that are spread out, so that it takes near-linear time. */
export function byLateLoads(loads: readonly Load[], rules: Rules): number {
  let end = 0;
  for (let count = loads.length; count > 0; count = count > 16 ? Math.floor(count * 0.7) : count - 1)
    end = Math.max(end, byLastLoads(loads, count, rules));
  return end;
}
