import { instant, lostIn, noLater } from "../../../numbers/instant.js";
import { Pending } from "../pending.js";
import type { Packet, Phase, Starts } from "./phases.js";

/** A good schedule: always the largest released packet that ends before the next jam. */
export function largestThatFits(phases: readonly Phase[], packets: readonly Packet[]): Starts {
  const starts = new Map<Packet, number>();
  const pending = new Pending();
  let next = 0;
  for (const { start, end } of phases) {
    for (let [time, lost] = [start, 0]; time < end; ) {
      for (; next < packets.length && noLater(packets[next].time, time); next++)
        pending.add(next, packets[next].size);
      const size = pending.largest(end - time - lost + instant(end) / 2);
      if (size === undefined) [time, lost] = [packets[next]?.time ?? Infinity, 0];
      else {
        starts.set(packets[pending.oldest(size) as number], time);
        pending.removeOldest(size);
        const finish = time + (size + lost);
        [time, lost] = [finish, lostIn(time, size + lost, finish)];
      }
    }
  }
  return starts;
}
