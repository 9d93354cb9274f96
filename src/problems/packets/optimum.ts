import TinyQueue from "tinyqueue";
import { nulls, orderOf } from "../../base/structures/lists.js";
import { independentBlocks } from "../shared/scheduling/blocks.js";
import type { PacketRequest } from "./model.js";

/** A long input is solved in parts of about this size, where no window joins them. Their trees are lower. */
const PART = 100;

/**
 * The packets kept so far, as a segment tree over all packets in order of release.
 * A node knows how many of its packets are kept, which is the lightest, and the slot in which they would be
 * through if sent back to back from their releases.
 */
class Kept {
  private readonly leaves: number;
  private readonly count: Int32Array;
  private readonly lightest: Int32Array;
  private readonly through: Float64Array;
  private readonly weights: number[];

  constructor(private readonly packets: readonly PacketRequest[]) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(packets.length, 1)));
    this.count = new Int32Array(2 * this.leaves);
    this.lightest = new Int32Array(2 * this.leaves).fill(-1);
    this.through = new Float64Array(2 * this.leaves).fill(-Infinity);
    this.weights = packets.map(({ weight }) => weight);
  }

  has(packet: number): boolean {
    return this.count[this.leaves + packet] === 1;
  }

  set(packet: number, kept: boolean): void {
    const { count, lightest, through } = this;
    let node = this.leaves + packet;
    count[node] = kept ? 1 : 0;
    lightest[node] = kept ? packet : -1;
    through[node] = kept ? this.packets[packet].release : -Infinity;
    for (node >>= 1; node > 0; node >>= 1) {
      const left = 2 * node;
      count[node] = count[left] + count[left + 1];
      lightest[node] = this.lighter(lightest[left], lightest[left + 1]);
      through[node] = Math.max(through[left] + count[left + 1], through[left + 1]);
    }
  }

  /** The lightest packet of the shortest suffix that cannot be through by `deadline`, or -1 if all can. */
  lightestInOverload(deadline: number): number {
    const { count, lightest, through } = this;
    if (through[1] <= deadline) return -1;
    let node = 1;
    let later = 0;
    let found = -1;
    while (node < this.leaves) {
      const right = 2 * node + 1;
      if (through[right] + later > deadline) node = right;
      else {
        later += count[right];
        found = this.lighter(lightest[right], found);
        node = right - 1;
      }
    }
    return this.lighter(lightest[node], found);
  }

  /** Of two equally light packets the later one goes. */
  private lighter(earlier: number, later: number): number {
    if (earlier < 0 || later < 0) return Math.max(earlier, later);
    return this.weights[earlier] < this.weights[later] ? earlier : later;
  }
}

/** Sends the kept packets, always the earliest one that is released. */
function earliestFirst(packets: readonly PacketRequest[], kept: Kept): (number | null)[] {
  const slots: (number | null)[] = packets.map(() => null);
  const waiting = new TinyQueue<number>(
    [],
    (a, b) => packets[a].deadline - packets[b].deadline || packets[b].weight - packets[a].weight || a - b,
  );
  for (let [next, slot] = [0, 0]; next < packets.length || waiting.length > 0; slot++) {
    if (waiting.length === 0) slot = Math.max(slot, packets[next].release);
    for (; next < packets.length && packets[next].release <= slot; next++)
      if (kept.has(next)) waiting.push(next);
    if (waiting.length > 0) slots[waiting.pop() as number] = slot;
  }
  return slots;
}

/**
 * The sets that can be sent form a matroid, so it is enough to add packets one by one and to drop the lightest
 * of the circuit whenever one closes. Taken by deadline, that circuit is the shortest overloaded suffix.
 */
function byExchange(packets: readonly PacketRequest[]): (number | null)[] {
  const kept = new Kept(packets);
  for (const packet of orderOf(packets.length, (index) => packets[index].deadline)) {
    kept.set(packet, true);
    const dropped = kept.lightestInOverload(packets[packet].deadline);
    if (dropped >= 0) kept.set(dropped, false);
  }
  return earliestFirst(packets, kept);
}

/** A heaviest schedule of packets that are sorted by release, in O(n log n). */
export function heaviestSchedule(packets: readonly PacketRequest[]): (number | null)[] {
  const slots = nulls<number>(packets.length);
  let from = 0;
  for (const { to } of independentBlocks(packets, (index) => packets[index].deadline + 1)) {
    if (to - from < PART && to < packets.length) continue;
    for (const slot of byExchange(packets.slice(from, to))) slots[from++] = slot;
  }
  return slots;
}
