import TinyQueue from "tinyqueue";
import { sumOf } from "../../base/numbers/rounding.js";
import { firstIndex } from "../../base/structures/lists.js";
import type { Budget, Instance, Solved } from "../../simulator/problem.js";
import { windowsOf } from "../shared/scheduling/windows.js";
import type { TempSecretary } from "./model.js";

/** So many arcs, over all augmentations, are scanned whatever the time limit. */
const CHEAP_WORK = 300_000;

interface Arc {
  readonly to: number;
  readonly gain: number;
  room: number;
  back: Arc;
}

/**
 * Each unit of capacity flows along the time line, and gains an item's value by jumping over its stay. The first unit
 * is weighted interval scheduling. The units' gains never rise, which bounds what the remaining ones could add.
 */
export function mostValue(
  { setup, requests }: Instance<TempSecretary>,
  budget: Budget,
): Solved<TempSecretary> {
  const windows = windowsOf(
    requests.map(({ time, duration = setup.duration }) => ({ release: time, length: duration })),
  );
  // Node i is item i's arrival, and node n the end.
  const arcs = Array.from({ length: requests.length + 1 }, (): Arc[] => []);
  const connect = (from: number, to: number, gain: number, room: number): Arc => {
    const arc = { to, gain, room } as Arc;
    arc.back = { to: from, gain: -gain, room: 0, back: arc };
    arcs[from].push(arc);
    arcs[to].push(arc.back);
    return arc;
  };
  const stays = windows.map(({ id, end }) => {
    connect(id, id + 1, 0, Infinity);
    return connect(
      id,
      Math.max(
        id + 1,
        firstIndex(windows.length, (other) => windows[other].release >= end),
      ),
      requests[id].value,
      1,
    );
  });

  const best = new Float64Array(arcs.length);
  for (const [from, out] of arcs.entries())
    for (const { to, gain, room } of out) if (room > 0) best[to] = Math.max(best[to], best[from] + gain);

  let [units, lastGain] = [0, Infinity];
  for (
    ;
    units < setup.capacity && lastGain > 0 && (units * arcs.length <= CHEAP_WORK || !budget.expired());
    units++
  ) {
    // Dijkstra's algorithm on the loss against the last round's best gains, which no arc can make negative.
    const losses = new Float64Array(arcs.length).fill(Infinity).fill(0, 0, 1);
    const via: Arc[] = [];
    const queue = new TinyQueue<[number, number]>([], (a, b) => a[0] - b[0] || a[1] - b[1]);
    for (queue.push([0, 0]); queue.length > 0; ) {
      const [loss, from] = queue.pop() as [number, number];
      if (loss > losses[from]) continue;
      for (const arc of arcs[from]) {
        const onward = loss + Math.max(0, best[arc.to] - best[from] - arc.gain);
        if (arc.room === 0 || onward >= losses[arc.to]) continue;
        [losses[arc.to], via[arc.to]] = [onward, arc];
        queue.push([onward, arc.to]);
      }
    }
    for (const node of best.keys()) best[node] -= losses[node];
    lastGain = 0;
    for (let node = requests.length; node > 0; node = via[node].back.to) {
      via[node].room--;
      via[node].back.room++;
      lastGain += via[node].gain;
    }
  }
  const solution = stays.map(({ room }) => room === 0);
  const total = sumOf(requests, ({ value }) => value);
  const gained = sumOf(requests.keys(), (item) => (solution[item] ? requests[item].value : 0));
  const bound = Math.min(total, gained + (setup.capacity - units) * Math.max(lastGain, 0));
  return {
    solution,
    bound,
    method: setup.capacity === 1 ? "weighted interval scheduling" : "minimum-cost flow",
    unfinished: bound > gained,
  };
}
