import type { Offer, Window } from "../../problems/intervals/model.js";
import { firstIndex } from "../../structures/bisect.js";

/** For each window, how many later ones end no later: those that it π-contains. By a Fenwick tree over the ends. */
function countContained(windows: readonly Window[]): Int32Array {
  const ends = Float64Array.from(windows, ({ end }) => end).sort();
  const tree = new Int32Array(windows.length + 1);
  const contained = new Int32Array(windows.length);
  for (let id = windows.length - 1; id >= 0; id--) {
    const rank = firstIndex(ends.length, (at) => ends[at] > windows[id].end);
    for (let node = rank; node > 0; node -= node & -node) contained[id] += tree[node];
    for (let node = rank; node < tree.length; node += node & -node) tree[node]++;
  }
  return contained;
}

/** Tells how many intervals an offered one contains, and whether a later one sticks out of it. */
export function containment(): (offer: Offer) => { contained: number; sticksOut: boolean } {
  let counts: Int32Array | undefined;
  return ({ interval: { id, end }, windows }) => {
    counts ??= countContained(windows);
    const startingInside = firstIndex(windows.length, (other) => windows[other].release >= end) - id - 1;
    return { contained: counts[id], sticksOut: startingInside > counts[id] };
  };
}
