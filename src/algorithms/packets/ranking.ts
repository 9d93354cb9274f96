import type { Packet } from "../../problems/packets/model.js";

/** A plan's own copy of a packet. In PlanM its weight may rise and its deadline may shrink. */
export interface Entry {
  /** Null for a virtual packet, which earns nothing. */
  readonly packet: Packet | null;
  weight: number;
  deadline: number;
  /** These two order the entries of one weight. The least comes first. */
  readonly tier: number;
  tie: number;
  /** Its neighbours in the order of the ties. */
  above: Entry | undefined;
  below: Entry | undefined;
  isPlanned: boolean;
}

/** Heaviest first. The paper has no ties, so they are settled once and for all. */
export const byRank = (a: Entry, b: Entry): number => b.weight - a.weight || a.tier - b.tier || a.tie - b.tie;

/** The room that a new entry leaves for those that will be raised to just above it. */
const SPACING = 2 ** 20;

/** Keeps the ties of all entries in order, in a linked list. */
export class Ranking {
  private lowest?: Entry;
  private latest = 0;

  /** Below all others of its weight and tier. */
  enter(packet: Packet | null, weight: number, deadline: number, tier: number): Entry {
    const tie = ++this.latest * SPACING;
    const entry = {
      packet,
      weight,
      deadline,
      tier,
      tie,
      above: undefined,
      below: undefined,
      isPlanned: false,
    };
    this.link(this.lowest, entry);
    this.link(entry, undefined);
    return entry;
  }

  delete({ above, below }: Entry): void {
    this.link(above, below);
  }

  /** Gives an entry the weight of a higher one, and the place just above that. */
  raise(entry: Entry, level: Entry): void {
    this.delete(entry);
    // Where there is no room, ever more of those above are spread out, as in the order lists of Dietz and Sleator.
    const moved = [entry];
    let { above } = level;
    for (; above && level.tie - above.tie <= (moved.length + 1) ** 2; above = above.above) moved.push(above);
    const step = above ? Math.floor((level.tie - above.tie) / (moved.length + 1)) : SPACING;
    for (const [at, each] of moved.entries()) each.tie = level.tie - (at + 1) * step;
    entry.weight = level.weight;
    this.link(level.above, entry);
    this.link(entry, level);
  }

  private link(above: Entry | undefined, below: Entry | undefined): void {
    if (above) above.below = below;
    if (below) below.above = above;
    else this.lowest = above;
  }
}
