import { atMost } from "../../../base/numbers/rounding.js";
import { SearchTree } from "../../../base/structures/search-tree.js";
import type { Call, Load, Rules, Situation } from "./situation.js";

function nearest(loads: SearchTree<Load>, placeOf: (load: Load) => number, here: number): Load | undefined {
  const [left, right] = [
    loads.last((load) => placeOf(load) <= here),
    loads.first((load) => placeOf(load) >= here),
  ];
  return left && right
    ? atMost(here - placeOf(left), placeOf(right) - here)
      ? left
      : right
    : (left ?? right);
}

/** A heuristic: always the nearest call that can be made. It stops when only `leave` loads are undelivered. */
export function nearestFirst(
  situation: Situation,
  { capacity }: Rules,
  leave = 0,
): { calls: Call[]; rest: Situation } {
  const waiting = new SearchTree<Load>((a, b) => a.at - b.at || a.id - b.id);
  const aboard = new SearchTree<Load>((a, b) => a.to - b.to || a.id - b.id);
  const coming = situation.loads
    .filter((load) => !load.aboard)
    .sort((a, b) => b.release - a.release || b.id - a.id);
  for (const load of situation.loads) if (load.aboard) aboard.add(load);
  const calls: Call[] = [];
  let { time, position } = situation;
  while (waiting.size + aboard.size + coming.length > leave) {
    while (
      coming.length > 0 &&
      (coming[coming.length - 1].release <= time || waiting.size + aboard.size === 0)
    ) {
      waiting.add(coming.pop() as Load);
    }
    const pick = aboard.size < capacity ? nearest(waiting, ({ at }) => at, position) : undefined;
    const drop = nearest(aboard, ({ to }) => to, position);
    if (pick && !(drop && atMost(Math.abs(drop.to - position), Math.abs(pick.at - position)))) {
      [time, position] = [Math.max(time + Math.abs(pick.at - position), pick.release), pick.at];
      waiting.delete(pick);
      aboard.add({ ...pick, aboard: true });
      calls.push({ position, pickUp: pick.id });
    } else if (drop) {
      [time, position] = [time + Math.abs(drop.to - position), drop.to];
      aboard.delete(drop);
      calls.push({ position, dropOff: drop.id });
    }
  }
  return { calls, rest: { time, position, loads: [...aboard.toArray(), ...waiting.toArray(), ...coming] } };
}
