import { atMost } from "../../../support/tolerance.js";
import { Pending } from "../pending.js";
import type { Packet, Phase, Starts } from "./phases.js";

/** A good schedule: always the largest released packet that ends before the next jam. */
export function largestThatFits(phases: readonly Phase[], packets: readonly Packet[]): Starts {
  const starts = new Map<Packet, number>();
  const pending = new Pending();
  let next = 0;
  for (const { start, end } of phases) {
    for (let time = start; time < end; ) {
      for (; next < packets.length && atMost(packets[next].time, time); next++)
        pending.add(next, packets[next].size);
      const size = pending.largest(end * (1 + 1e-13) - time);
      if (size === undefined) time = packets[next]?.time ?? Infinity;
      else {
        starts.set(packets[pending.oldest(size) as number], time);
        pending.removeOldest(size);
        time += size;
      }
    }
  }
  return starts;
}
