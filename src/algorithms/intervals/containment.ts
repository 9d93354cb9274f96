import { orderOf, zeros } from "../../base/structures/lists.js";
import type { Offer, Window } from "../../problems/intervals/model.js";

/** As long as no more than so many start inside an interval, they are just looked at. */
const FEW = 64;

/**
 * For each window, how many later ones start inside it, and how many of those end no later: the ones that it π-contains.
 * A Fenwick tree holds the indexes of the windows that have ended so far.
 */
function countInside(windows: readonly Window[]): Record<"starting" | "contained", ArrayLike<number>> {
  const { length } = windows;
  const last = length - 1;
  const [ended, starting, contained] = [zeros(length + 1), zeros(length), zeros(length)];
  let started = 0;
  // Of equal ends the later window goes first, so that the earlier counts it.
  for (const id of orderOf(length, (index) => -windows[index].end).reverse()) {
    const fromLast = last - id;
    while (started < length && windows[started].release < windows[id].end) started++;
    starting[id] = started - id - 1;
    for (let node = fromLast; node > 0; node -= node & -node) contained[id] += ended[node];
    for (let node = fromLast + 1; node <= length; node += node & -node) ended[node]++;
  }
  return { starting, contained };
}

/** Tells how many intervals an offered one contains, and whether a later one sticks out of it. */
export function containment(): (offer: Offer) => { contained: number; sticksOut: boolean } {
  let counts: ReturnType<typeof countInside> | undefined;
  return ({ interval: { id, end }, windows }) => {
    if (!counts) {
      let contained = 0;
      for (let starting = 0; starting <= FEW; starting++) {
        const later: Window | undefined = windows[id + 1 + starting];
        if (!later || later.release >= end) return { contained, sticksOut: starting > contained };
        if (later.end <= end) contained++;
      }
      counts = countInside(windows);
    }
    return { contained: counts.contained[id], sticksOut: counts.starting[id] > counts.contained[id] };
  };
}
