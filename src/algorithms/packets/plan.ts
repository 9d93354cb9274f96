import { firstIndex } from "../../base/structures/lists.js";
import type { Packet } from "../../problems/packets/model.js";

/** PlanM's own copy of a packet, whose weight may rise and whose deadline may shrink. */
export interface Entry {
  /** Null for a virtual packet, which earns nothing. */
  readonly packet: Packet | null;
  weight: number;
  deadline: number;
}

/**
 * The heaviest set of entries that can all be sent from a slot on, cut into segments by its tight slots.
 *
 * The paper pads the plan with virtual packets of weight 0. Here they stay implicit: ranking those with earlier
 * deadlines higher, they fill the slot after the last tight one, and change nothing before it.
 */
export class Plan {
  /** Heaviest first. */
  readonly members: Entry[] = [];
  /** The tight slots, ascending. Segment i ends at the i-th, and one more segment follows the last. */
  private readonly tight: number[] = [];
  /** The lightest member up to the end of each segment. */
  private readonly lightest: (Entry | undefined)[] = [];
  /** The heaviest entry outside the plan from the start of each segment on. */
  private readonly outsiders: (Entry | undefined)[] = [];

  /** `ranked` is heaviest first, and its order settles ties. */
  constructor(
    ranked: readonly Entry[],
    private readonly slot: number,
  ) {
    // Each entry takes the last free slot of its window, found by a union-find. Place 0 means none.
    const free = Int32Array.from({ length: ranked.length + 1 }, (_, index) => index);
    const rejected: Entry[] = [];
    for (const entry of ranked) {
      let index = Math.min(entry.deadline - slot + 1, ranked.length);
      while (free[index] !== index) index = free[index] = free[free[index]];
      if (index > 0) free[index] = index - 1;
      (index > 0 ? this.members : rejected).push(entry);
    }
    const deadlines = Float64Array.from(this.members, ({ deadline }) => deadline).sort();
    deadlines.forEach((deadline, before) => {
      if (deadline === slot + before) this.tight.push(deadline);
    });
    for (let [rank, open] = [this.members.length - 1, this.tight.length]; rank >= 0; rank--) {
      const member = this.members[rank];
      for (const segment = this.segmentOf(member.deadline); open > segment; ) this.lightest[--open] = member;
    }
    for (const entry of rejected) {
      for (const segment = this.segmentOf(entry.deadline); this.outsiders.length <= segment; )
        this.outsiders.push(entry);
    }
  }

  segmentOf(deadline: number): number {
    return firstIndex(this.tight.length, (segment) => this.tight[segment] >= deadline);
  }

  /** The first tight slot from `deadline` on. */
  nextTight(deadline: number): number {
    return this.tight[this.segmentOf(deadline)] ?? Infinity;
  }

  /** The last tight slot before `deadline`. */
  previousTight(deadline: number): number {
    return this.tight[this.segmentOf(deadline) - 1] ?? this.slot - 1;
  }

  /** The entry whose weight is the paper's minwt, or undefined where that is a virtual 0. */
  lightestUpTo(deadline: number): Entry | undefined {
    return this.lightest[this.segmentOf(deadline)];
  }

  /** The paper's sub(p), or undefined where that is a virtual packet. */
  substitute({ deadline }: Entry): Entry | undefined {
    const segment = this.segmentOf(deadline);
    return segment === 0 ? this.lightest[0] : this.outsiders[segment];
  }
}
