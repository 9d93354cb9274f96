import { below } from "../../base/numbers/rounding.js";
import type { Backlog } from "../../problems/jamming/model.js";

/**
 * Step (2): the largest size that exceeds the total of the smaller pending packets. The abstract omits that a
 * packet of this size must itself be pending.
 */
function opening({ smallest, totalBelow }: Backlog): number {
  let chosen = smallest() as number;
  // Only a size above the total so far can qualify, so this jumps ahead geometrically.
  for (let size = smallest(chosen); size !== undefined; size = smallest(totalBelow(size) + size)) {
    if (below(totalBelow(size), size)) chosen = size;
  }
  return chosen;
}

/** The frame of MAIN and DIV. `follow` is step (3), given the size sent in this phase: rel(t). */
export function inPhases(
  follow: (backlog: Backlog, sent: number) => number | undefined,
): (backlog: Backlog) => number {
  let sent = 0;
  return (backlog) => {
    const next = backlog.after === "sent" ? follow(backlog, sent) : undefined;
    const size = next ?? opening(backlog);
    sent = next === undefined ? size : sent + size;
    return size;
  };
}
