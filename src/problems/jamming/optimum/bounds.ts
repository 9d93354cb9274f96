import { noLater, slack } from "../../../numbers/instant.js";
import { sumOf, Total } from "../../../numbers/total.js";
import { firstIndex } from "../../../structures/bisect.js";
import type { Packet, Phase } from "./phases.js";

const MAX_SUMS = 2000;

/** Rounds a length down to a sum of packet sizes, as far as there are few enough such sums to list. */
function usableLength(sizes: readonly number[], longest: number): (phase: Phase) => number {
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
  return ({ start, end }) => {
    const beyond = firstIndex(sums.length, (index) => sums[index] > end - start + slack(end));
    return beyond < sums.length ? sums[beyond - 1] : end - start;
  };
}

/** What the phases carry if packets flow like a liquid: from their release on, and at most a phase's usable length. */
function asLiquid(
  phases: readonly Phase[],
  capacities: readonly number[],
  packets: readonly Packet[],
): number {
  const carried = new Total();
  let [next, backlog] = [0, 0];
  phases.forEach(({ start, end }, phase) => {
    let [time, flow, supply] = [start, 0, backlog];
    for (; next < packets.length && packets[next].time < end; next++) {
      const arrival = Math.max(packets[next].time, start);
      flow = Math.min(supply, flow + (arrival - time));
      [time, supply] = [arrival, supply + packets[next].size];
    }
    flow = Math.min(supply, flow + (end - time) + slack(end), capacities[phase]);
    carried.add(flow);
    backlog = supply - flow;
  });
  return carried.value;
}

/** An upper bound: all packets below some size, plus a liquid of the others in the phases that are long enough for them. */
export function sendingBound(phases: readonly Phase[], packets: readonly Packet[]): number {
  const sizes = [...new Set(packets.map(({ size }) => size))].sort((a, b) => a - b);
  const longest = phases.reduce((most, { start, end }) => Math.max(most, end - start + slack(end)), 0);
  const capacities = phases.map(usableLength(sizes, longest));
  const stride = Math.ceil(sizes.length / 8);
  const bounds = sizes
    .filter((_, index) => index % stride === 0)
    .map((threshold) => {
      const roomy = phases.map(({ start, end }, phase) =>
        noLater(start + threshold, end) ? capacities[phase] : 0,
      );
      const small = sumOf(packets, ({ size }) => (size < threshold ? size : 0));
      return (
        small +
        asLiquid(
          phases,
          roomy,
          packets.filter(({ size }) => size >= threshold),
        )
      );
    });
  return Math.min(
    sumOf(packets, ({ size }) => size),
    ...bounds,
  );
}
