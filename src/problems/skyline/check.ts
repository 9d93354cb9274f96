import { Total } from "../../base/numbers/total.js";
import { KeyHeap } from "../../base/structures/key-heap.js";
import { zeros } from "../../base/structures/lists.js";
import { orderOf } from "../../base/structures/sort.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import type { Skyline } from "./model.js";

/** The integral of the highest colour. */
export function checkColouring({ setup, requests }: Instance<Skyline>, colours: Skyline["solution"]): number {
  if (
    !Array.isArray(colours) ||
    colours.length !== requests.length ||
    !colours.every((colour) => Number.isSafeInteger(colour) && colour >= 1)
  ) {
    throw new Infeasible(
      `a colouring lists a colour from 1 on for each of the ${requests.length} intervals, got ${show(colours)}`,
    );
  }
  if (setup.permutation) {
    const counts = [
      requests.map(({ set }) => set),
      colours,
      requests.map(({ set }, index) => `${set} ${colours[index]}`),
    ].map((list) => new Set<unknown>(list).size);
    if (counts.some((count) => count !== counts[0]))
      throw new Infeasible("each set must have exactly one colour, which is its own");
  }
  const busyUntil: number[] = [];
  const ends = zeros(requests.length);
  /** The ranks of the intervals that have begun, the highest colour on top. */
  const open = new KeyHeap();
  const cost = new Total();
  let time = -Infinity;
  const advance = (until: number): void => {
    while (open.size > 0 && time < until) {
      const end = Math.max(time, Math.min(ends[open.top], until));
      cost.add(-open.topKey * (end - time));
      time = end;
      if (ends[open.top] <= time) open.pop();
    }
    time = until;
  };
  const order = orderOf(requests.length, (index) => requests[index].start);
  for (let rank = 0; rank < order.length; rank++) {
    const { start, end } = requests[order[rank]];
    const colour: number = colours[order[rank]];
    if (busyUntil[colour] > start)
      throw new Infeasible(`two intervals of colour ${colour} overlap at ${start}`);
    busyUntil[colour] = ends[rank] = end;
    advance(start);
    open.push(rank, -colour);
  }
  advance(Infinity);
  return cost.value;
}
