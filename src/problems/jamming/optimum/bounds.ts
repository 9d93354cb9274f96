import { noLater, slack, Total } from "../../../base/numbers/rounding.js";
import { indexAbove, zeros } from "../../../base/structures/lists.js";
import type { Traffic } from "./phases.js";

const MAX_SUMS = 2000;

/** The length of each phase, rounded down to a sum of packet sizes, as far as there are few enough such sums to list. */
function usableLengths({ cuts, sizes }: Traffic): ArrayLike<number> {
  const rooms = zeros(cuts.length - 1);
  let longest = 0;
  for (let phase = 0; phase < rooms.length; phase++) {
    rooms[phase] = cuts[phase + 1] - cuts[phase] + slack(cuts[phase + 1]);
    longest = Math.max(longest, rooms[phase]);
  }
  const sums = [0];
  const cursors = sizes.map(() => 0);
  while (sums.length < MAX_SUMS && sums.length * sizes.length < 1e6) {
    const next = sizes.reduce((least, size, index) => Math.min(least, sums[cursors[index]] + size), Infinity);
    sums.push(next);
    sizes.forEach((size, index) => {
      if (sums[cursors[index]] + size <= next) cursors[index]++;
    });
    if (next > longest) break;
  }
  for (let phase = 0; phase < rooms.length; phase++) {
    const beyond = indexAbove(sums, rooms[phase]);
    rooms[phase] = beyond < sums.length ? sums[beyond - 1] : cuts[phase + 1] - cuts[phase];
  }
  return rooms;
}

/**
 * All packets below a size, and what the phases that are long enough carry if the others flow like a liquid: from their release on, and
 * at most a phase's usable length.
 */
function asLiquid(
  { cuts, times, lengths }: Traffic,
  capacities: ArrayLike<number>,
  threshold: number,
): number {
  const carried = new Total();
  for (let phase = 0, next = 0, supply = 0; phase < capacities.length; phase++) {
    const start = cuts[phase];
    const end = cuts[phase + 1];
    const isLast = phase + 1 === capacities.length;
    let time = start;
    let flow = 0;
    for (; next < times.length && (times[next] < end || isLast); next++) {
      const size = lengths[next];
      if (size < threshold) {
        carried.add(size);
        continue;
      }
      const arrival = Math.min(Math.max(times[next], start), end);
      flow = Math.min(supply, flow + (arrival - time));
      time = arrival;
      supply += size;
    }
    flow = noLater(start + threshold, end)
      ? Math.min(supply, flow + (end - time) + slack(end), capacities[phase])
      : 0;
    carried.add(flow);
    supply -= flow;
  }
  return carried.value;
}

/** An upper bound in near-linear time: the best liquid, for a few thresholds. */
export function sendingBound(traffic: Traffic): number {
  const { sizes } = traffic;
  const capacities = usableLengths(traffic);
  let bound = Infinity;
  for (let index = 0; index < sizes.length; index += Math.ceil(sizes.length / 8))
    bound = Math.min(bound, asLiquid(traffic, capacities, sizes[index]));
  return sizes.length === 0 ? 0 : bound;
}
