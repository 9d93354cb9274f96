import { SearchTree } from "../../base/structures/search-tree.js";
import type { Packet } from "../../problems/packets/model.js";

/** PlanM's own copy of a packet, whose weight may rise and whose deadline may shrink. */
export interface Entry {
  /** Null for a virtual packet, which earns nothing. */
  readonly packet: Packet | null;
  weight: number;
  deadline: number;
  /** Orders entries of one weight. The least comes first. */
  tie: number;
  isPlanned: boolean;
}

/** Heaviest first. The paper has no ties, so they are settled once and for all. */
export const byRank = (a: Entry, b: Entry): number => b.weight - a.weight || a.tie - b.tie;

/** The room that a new entry leaves for those that will be raised to just above it. */
const SPACING = 2 ** 20;

/** Keeps the ties of all entries in order. */
export class Ranking {
  private readonly entries = new SearchTree(byRank);
  private latest = 0;

  /** Below all others of its weight. */
  enter(packet: Packet | null, weight: number, deadline: number): Entry {
    this.latest += SPACING;
    const entry = { packet, weight, deadline, tie: this.latest, isPlanned: false };
    this.entries.add(entry);
    return entry;
  }

  delete(entry: Entry): void {
    this.entries.delete(entry);
  }

  /** Gives an entry the weight of a higher one, and the place just above that. */
  raise(entry: Entry, level: Entry): void {
    this.entries.delete(entry);
    // Where there is no room, ever more of those above are spread out, as in the order lists of Dietz and Sleator.
    const moved = [entry];
    let above = this.above(level);
    while (above && level.tie - above.tie <= (moved.length + 1) ** 2) {
      moved.push(above);
      above = this.above(above);
    }
    const step = above ? Math.floor((level.tie - above.tie) / (moved.length + 1)) : SPACING;
    for (const [at, each] of moved.entries()) each.tie = level.tie - (at + 1) * step;
    entry.weight = level.weight;
    this.entries.add(entry);
  }

  /** The next higher entry, if it is as heavy. */
  private above(entry: Entry): Entry | undefined {
    const next = this.entries.last((other) => byRank(other, entry) < 0);
    return next?.weight === entry.weight ? next : undefined;
  }
}
