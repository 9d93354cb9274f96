import { Total } from "../../numbers/total.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { Heap } from "../../structures/heap.js";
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
  const spans = requests
    .map(({ start, end }, index) => ({ start, end, colour: colours[index] }))
    .sort((a, b) => a.start - b.start);
  const busyUntil = new Map<number, number>();
  const open = new Heap<(typeof spans)[number]>((a, b) => b.colour - a.colour);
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
  for (const span of spans) {
    if ((busyUntil.get(span.colour) ?? -Infinity) > span.start)
      throw new Infeasible(`two intervals of colour ${span.colour} overlap at ${span.start}`);
    busyUntil.set(span.colour, span.end);
    advance(span.start);
    open.push(span);
  }
  advance(Infinity);
  return cost.value;
}
