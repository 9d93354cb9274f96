import { slack, Total } from "../../../base/numbers/rounding.js";
import type { Relaxation } from "../../shared/optimizing/ascent.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import { queuesOf, type Schedule, type Traffic } from "./phases.js";

/** A phase keeps at most so many ways to fill it apart. */
const MAX_FILLINGS = 200;

/** More than rounding can take from the bound, as a share of it. */
const MARGIN = 1e-10;

/** Some packets sent one after the other in a phase, by the last of them. */
interface Filling {
  readonly end: number;
  readonly worth: number;
  readonly packet: number;
  readonly before: Filling | undefined;
}

/** The fillings, and each with the packet added, without those that another beats in both time and worth. */
function withPacket(
  fillings: readonly Filling[],
  packet: number,
  release: number,
  size: number,
  worth: number,
  limit: number,
): Filling[] {
  const merged: Filling[] = [];
  let most = -1;
  for (let old = 0, longer = 0; ; ) {
    const before = fillings[longer];
    const end = before ? Math.max(before.end, release) + size : Infinity;
    if (old < fillings.length && (fillings[old].end <= end || end > limit)) {
      if (fillings[old].worth > most) merged.push(fillings[old]);
      most = Math.max(most, fillings[old++].worth);
    } else if (end <= limit) {
      longer++;
      if (before.worth + worth <= most) continue;
      most = before.worth + worth;
      if (merged[merged.length - 1].end === end) merged.pop();
      merged.push({ end, worth: most, packet, before });
    } else return merged;
  }
}

/** Fewer fillings. Each stands for those that end a little sooner too, and gets the soonest of their ends, so none is made worse. */
function thinned(fillings: readonly Filling[]): Filling[] {
  const step = (2 * (fillings[fillings.length - 1].end - fillings[0].end)) / MAX_FILLINGS;
  const kept: Filling[] = [];
  for (const filling of fillings) {
    const last = kept.at(-1);
    if (last && filling.end < last.end + step) kept[kept.length - 1] = { ...filling, end: last.end };
    else kept.push(filling);
  }
  return kept;
}

/**
 * A Lagrangian relaxation: a packet may be sent in any number of phases, but each pays a share of its size for it. What the phases gain
 * at the most, plus the prices of all packets, is an upper bound. `evaluate` gives its negative.
 */
export class PricedPackets implements Relaxation {
  readonly prices: Float64Array;
  readonly smallPrice = 0.1;
  /** After `evaluate`: the most that each phase gains. */
  readonly gains: Float64Array;
  private readonly queues: number[][];

  /** At first a packet has most of its size as its price if `guide` later runs out of its size, and otherwise none. */
  constructor(
    private readonly traffic: Traffic,
    guide: Schedule,
  ) {
    this.prices = new Float64Array(traffic.times.length);
    this.gains = new Float64Array(traffic.cuts.length - 1);
    this.queues = queuesOf(traffic);
    for (const queue of this.queues) {
      const last = queue.findLastIndex(
        (packet, at) => guide.starts[packet] < (traffic.times[queue[at + 1]] ?? Infinity),
      );
      for (let at = 0; at <= last; at++) this.prices[queue[at]] = 0.8;
    }
  }

  evaluate(excess: Float64Array, turn: TimeSlice): number | undefined {
    const { prices, queues, gains } = this;
    const { cuts, times, lengths, sizes } = this.traffic;
    for (const queue of queues) this.levelOut(queue);
    excess.fill(-1);
    const total = new Total();
    for (let packet = 0; packet < times.length; packet++) total.add(prices[packet] * lengths[packet]);
    const released = queues.map(() => 0);
    for (let phase = 0, next = 0; phase < gains.length; phase++) {
      const start = cuts[phase];
      const limit = cuts[phase + 1] + slack(cuts[phase + 1]);
      // Of the packets that are waiting at the start, the latest of each size are the cheapest.
      const candidates: number[] = [];
      for (let kind = 0; kind < sizes.length && start + sizes[kind] <= limit; kind++) {
        const queue = queues[kind];
        while (released[kind] < queue.length && times[queue[released[kind]]] <= start) released[kind]++;
        const fitting = Math.min(released[kind], Math.floor((limit - start) / sizes[kind]));
        for (let taken = 1; taken <= fitting; taken++) candidates.push(queue[released[kind] - taken]);
      }
      for (; next < times.length && times[next] <= start; ) next++;
      for (let packet = next; packet < times.length && times[packet] < limit; packet++)
        candidates.push(packet);
      let fillings: Filling[] = [{ end: start, worth: 0, packet: -1, before: undefined }];
      for (const packet of candidates) {
        const time = times[packet];
        const size = lengths[packet];
        if (prices[packet] < 1)
          fillings = withPacket(fillings, packet, time, size, size * (1 - prices[packet]), limit);
        if (fillings.length > MAX_FILLINGS) fillings = thinned(fillings);
        if (!turn.goesOn(6 + 2 * fillings.length)) return undefined;
      }
      let best: Filling = fillings[fillings.length - 1];
      gains[phase] = best.worth;
      total.add(best.worth);
      for (; best.before; best = best.before) excess[best.packet]++;
    }
    return -total.value * (1 + MARGIN);
  }

  /** An earlier packet can stand in for a later one of its size, so it must cost no less. Where it does, the two get their mean. */
  private levelOut(queue: readonly number[]): void {
    const { prices } = this;
    const [means, counts]: number[][] = [[], []];
    for (const packet of queue) {
      let mean = prices[packet];
      let count = 1;
      while (means.length > 0 && means[means.length - 1] < mean) {
        const earlier = counts.pop() as number;
        mean = ((means.pop() as number) * earlier + mean * count) / (earlier + count);
        count += earlier;
      }
      means.push(mean);
      counts.push(count);
    }
    for (let run = 0, at = 0; run < means.length; run++)
      for (let left = counts[run]; left > 0; left--) prices[queue[at++]] = Math.min(1, means[run]);
  }
}
