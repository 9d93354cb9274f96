import TinyQueue from "tinyqueue";
import { Total } from "../../base/numbers/rounding.js";
import { orderOf } from "../../base/structures/lists.js";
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
  /** The intervals that have begun, the highest colour on top. */
  const open = new TinyQueue<{ colour: number; end: number }>([], (a, b) => b.colour - a.colour);
  const cost = new Total();
  let time = -Infinity;
  const advance = (until: number): void => {
    for (let top = open.peek(); top && time < until; top = open.peek()) {
      const end = Math.max(time, Math.min(top.end, until));
      cost.add(top.colour * (end - time));
      time = end;
      if (top.end <= time) open.pop();
    }
    time = until;
  };
  for (const index of orderOf(requests.length, (each) => requests[each].start)) {
    const [{ start, end }, colour] = [requests[index], colours[index] as number];
    if (busyUntil[colour] > start)
      throw new Infeasible(`two intervals of colour ${colour} overlap at ${start}`);
    busyUntil[colour] = end;
    advance(start);
    open.push({ colour, end });
  }
  advance(Infinity);
  return cost.value;
}
