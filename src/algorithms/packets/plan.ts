import { SummaryTree, type Test } from "../../base/structures/summary-tree.js";
import type { Packet } from "../../problems/packets/model.js";
import { byRank, type Entry, Ranking } from "./ranking.js";
import { Stretch, type Worth } from "./stretch.js";

const byDeadline = (a: Entry, b: Entry): number => a.deadline - b.deadline || byRank(a, b);

/**
 * The heaviest set of entries that can all be sent from a slot on, cut into segments by its tight slots. The sets that can be
 * sent form a matroid, so each change exchanges at most one entry, in O(log k) time.
 *
 * The paper pads the plan with virtual packets of weight 0. Here they stay implicit: ranking those with earlier
 * deadlines higher, they fill the slot after the last tight one, and change nothing before it.
 */
export class Plan {
  private readonly ranking = new Ranking();
  private readonly entries: SummaryTree<Entry, Stretch>;
  private slot = 0;

  constructor(worthOf?: Worth) {
    this.entries = new SummaryTree(byDeadline, () => new Stretch(worthOf));
  }

  /** Each slot that passes pushes the lightest member of the first segment out. An outsider goes once it is late. */
  advanceTo(slot: number): void {
    for (let first = this.entries.first(); first; first = this.entries.first()) {
      if (!first.isPlanned && first.deadline < slot) this.delete(first);
      else if (this.entries.all.start < slot)
        this.mark(this.upTo(this.entries.all.first).lightest as Entry, false);
      else break;
    }
    this.slot = slot;
  }

  add(packet: Packet | null, weight: number, deadline: number, tier = 0): Entry {
    const entry = this.ranking.enter(packet, weight, deadline, tier);
    this.place(entry);
    return entry;
  }

  delete(entry: Entry): void {
    this.withdraw(entry);
    this.ranking.delete(entry);
  }

  /** Gives an entry this deadline, and lifts it to the weight of `level` unless it is above that. */
  change(entry: Entry, deadline: number, level: Entry | undefined): void {
    this.withdraw(entry);
    entry.deadline = deadline;
    if (level && byRank(level, entry) < 0) this.ranking.raise(entry, level);
    this.place(entry);
  }

  /** The member that is due next after this one, or first of all. */
  following(member?: Entry): Entry | undefined {
    return this.stretchOf(member && ((entry) => byDeadline(entry, member) > 0)).earliest;
  }

  /** The first tight slot from `deadline` on. */
  nextTight(deadline: number): number {
    const { start, first, last } = this.entries.all;
    if (start > this.slot || last < deadline) return Infinity;
    return deadline <= first ? first : this.stretchOf((entry) => entry.deadline >= deadline).first;
  }

  /** The last tight slot before `deadline`, or the slot before the present one. */
  previousTight(deadline: number): number {
    const { start, first, last } = this.entries.all;
    if (start > this.slot || deadline <= first) return this.slot - 1;
    return last < deadline ? last : this.upTo(deadline - 1).last;
  }

  isInFirstSegment({ deadline }: Entry): boolean {
    return this.previousTight(deadline) < this.slot;
  }

  /** Among the members that are due after the one slot, and by the other. */
  heaviestIn(after: number, by: number): Entry | undefined {
    return this.stretchOf(
      ({ deadline }) => deadline > after,
      ({ deadline }) => deadline <= by,
    ).heaviest;
  }

  /** The entry whose weight is the paper's minwt, or undefined where that is a virtual 0. */
  lightestUpTo(deadline: number): Entry | undefined {
    const tight = this.nextTight(deadline);
    return tight === Infinity ? undefined : this.upTo(tight).lightest;
  }

  /** The paper's sub(p), or undefined where that is a virtual packet. */
  substitute({ deadline }: Entry): Entry | undefined {
    const tight = this.previousTight(deadline);
    return tight < this.slot ? this.lightestUpTo(deadline) : this.outsiderAfter(tight);
  }

  /**
   * The two members that can be worth most: the heaviest of the first segment, and the best with an outsider for its substitute.
   * If that too is in the first segment, it loses nothing by its true substitute, which is heavier than every outsider.
   */
  contenders(): Entry[] {
    const { start, head, heaviest, best } = this.entries.all;
    return [start === this.slot ? head : heaviest, best].filter((entry) => entry !== undefined);
  }

  private stretchOf(from?: Test<Entry>, to?: Test<Entry>): Stretch {
    return this.entries.summaryOf(from, to, new Stretch());
  }

  private upTo(slot: number): Stretch {
    return this.stretchOf(undefined, ({ deadline }) => deadline <= slot);
  }

  private outsiderAfter(slot: number): Entry | undefined {
    return this.stretchOf(({ deadline }) => deadline > slot).outsider;
  }

  private place(entry: Entry): void {
    const lightest = this.lightestUpTo(entry.deadline);
    entry.isPlanned = !lightest || byRank(entry, lightest) < 0;
    if (lightest && entry.isPlanned) this.mark(lightest, false);
    this.entries.add(entry);
  }

  private mark(entry: Entry, isPlanned: boolean): void {
    entry.isPlanned = isPlanned;
    this.entries.review(entry);
  }

  private withdraw(entry: Entry): void {
    this.entries.delete(entry);
    const heir = entry.isPlanned && this.outsiderAfter(this.previousTight(Infinity));
    if (heir) this.mark(heir, true);
  }
}
