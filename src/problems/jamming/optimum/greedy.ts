import { instant, lostIn, noLater } from "../../../base/numbers/rounding.js";
import { indexAbove, zeros } from "../../../base/structures/lists.js";
import { MaxTree } from "../../../base/structures/max-tree.js";
import { noStarts, type Schedule, scheduleOf, type Traffic } from "./phases.js";

/** A good schedule: always the largest released packet that ends before the next jam. */
export function largestThatFits(traffic: Traffic): Schedule {
  const { cuts, times, lengths, sizes } = traffic;
  const starts = noStarts(traffic);
  // For each size, the largest first: whether a packet waits, and the oldest and the newest that do. Each packet names the next.
  const waits = new MaxTree();
  const [oldest, newest, successors] = [sizes, sizes, times].map(({ length }) => zeros(length));
  for (let kind = 0; kind < sizes.length; kind++) waits.set(kind, 0);
  const firstUpTo = (size: number): number => sizes.length - indexAbove(sizes, size);
  for (let phase = 0, next = 0; phase + 1 < cuts.length; phase++) {
    const end = cuts[phase + 1];
    for (let time = cuts[phase], lost = 0; time < end; ) {
      for (; next < times.length && noLater(times[next], time); next++) {
        const kind = firstUpTo(lengths[next]);
        if (waits.get(kind) > 0) successors[newest[kind]] = next;
        else {
          oldest[kind] = next;
          waits.set(kind, 1);
        }
        newest[kind] = next;
      }
      const kind = waits.firstAtLeast(1, firstUpTo(end - time - lost + instant(end) / 2));
      if (kind === sizes.length) {
        time = next < times.length ? times[next] : Infinity;
        lost = 0;
        continue;
      }
      starts[oldest[kind]] = time;
      if (oldest[kind] === newest[kind]) waits.set(kind, 0);
      oldest[kind] = successors[oldest[kind]];
      const length = sizes[sizes.length - 1 - kind] + lost;
      lost = lostIn(time, length, time + length);
      time += length;
    }
  }
  return scheduleOf(traffic, starts);
}
