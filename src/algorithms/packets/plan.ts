import { SummaryTree } from "../../base/structures/summary-tree.js";
import type { Packet } from "../../problems/packets/model.js";
import { byRank, type Entry, Ranking } from "./ranking.js";

/** Some members of the plan, in the order of their deadlines. */
interface Stretch {
  readonly count: number;
  /** The last slot from which they can all be sent, and the first and the last deadline that would then be tight. */
  readonly start: number;
  readonly first: number;
  readonly last: number;
  readonly heaviest: Entry;
  readonly lightest: Entry;
}

const byDeadline = (a: Entry, b: Entry): number => a.deadline - b.deadline || byRank(a, b);

const heavier = (a: Entry, b: Entry): Entry => (byRank(a, b) < 0 ? a : b);

function alone(entry: Entry): Stretch {
  const { deadline } = entry;
  return { count: 1, start: deadline, first: deadline, last: deadline, heaviest: entry, lightest: entry };
}

function joined(early: Stretch, late: Stretch): Stretch {
  const start = late.start - early.count;
  return {
    count: early.count + late.count,
    start: Math.min(early.start, start),
    first: early.start <= start ? early.first : late.first,
    last: start <= early.start ? late.last : early.last,
    heaviest: heavier(early.heaviest, late.heaviest),
    lightest: byRank(early.lightest, late.lightest) < 0 ? late.lightest : early.lightest,
  };
}

/**
 * The heaviest set of entries that can all be sent from a slot on, cut into segments by its tight slots. The sets that can be
 * sent form a matroid, so each change exchanges at most one entry, in O(log k) time.
 *
 * The paper pads the plan with virtual packets of weight 0. Here they stay implicit: ranking those with earlier
 * deadlines higher, they fill the slot after the last tight one, and change nothing before it.
 */
export class Plan {
  private readonly ranking = new Ranking();
  private readonly members = new SummaryTree(byDeadline, alone, joined);
  private readonly outsiders = new SummaryTree<Entry, Entry>(byDeadline, (entry) => entry, heavier);
  private slot = 0;

  /** Each slot that passes pushes the lightest member of the first segment out. */
  advanceTo(slot: number): void {
    for (let all = this.members.summaryOf(); all && all.start < slot; all = this.members.summaryOf()) {
      this.slot = all.start;
      this.setAside(this.lightestUpTo(this.slot) as Entry);
    }
    this.slot = slot;
    const isLate = ({ deadline }: Entry): boolean => deadline < slot;
    for (
      let late = this.outsiders.summaryOf(undefined, isLate);
      late;
      late = this.outsiders.summaryOf(undefined, isLate)
    )
      this.delete(late);
  }

  add(packet: Packet | null, weight: number, deadline: number): Entry {
    const entry = this.ranking.enter(packet, weight, deadline);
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

  /** The first tight slot from `deadline` on. */
  nextTight(deadline: number): number {
    const [all, rest] = [
      this.members.summaryOf(),
      this.members.summaryOf((member) => member.deadline >= deadline),
    ];
    return all && rest && rest.start - (all.count - rest.count) === this.slot ? rest.first : Infinity;
  }

  /** The last tight slot before `deadline`, or the slot before the present one. */
  previousTight(deadline: number): number {
    const before = this.members.summaryOf(undefined, (member) => member.deadline < deadline);
    return before?.start === this.slot ? before.last : this.slot - 1;
  }

  isInFirstSegment({ deadline }: Entry): boolean {
    return this.previousTight(deadline) < this.slot;
  }

  /** Among the members that are due after the one slot, and by the other. */
  heaviestIn(after: number, by: number): Entry | undefined {
    return this.members.summaryOf(
      ({ deadline }) => deadline > after,
      ({ deadline }) => deadline <= by,
    )?.heaviest;
  }

  /** The entry whose weight is the paper's minwt, or undefined where that is a virtual 0. */
  lightestUpTo(deadline: number): Entry | undefined {
    const tight = this.nextTight(deadline);
    return tight === Infinity
      ? undefined
      : this.members.summaryOf(undefined, (member) => member.deadline <= tight)?.lightest;
  }

  /** The paper's sub(p), or undefined where that is a virtual packet. */
  substitute({ deadline }: Entry): Entry | undefined {
    const tight = this.previousTight(deadline);
    return tight < this.slot ? this.lightestUpTo(deadline) : this.outsiderAfter(tight);
  }

  /**
   * The members that `worthOf` may rank first, each with its worth. It must grow with a member's weight and with its substitute's.
   * A lighter member can only gain by a better substitute, and so must lie in an earlier segment.
   */
  *contenders(
    worthOf: (weight: number, substitute: number) => number,
  ): Generator<{ entry: Entry; worth: number }> {
    const rated = (entry: Entry) => ({
      entry,
      worth: worthOf(entry.weight, this.substitute(entry)?.weight ?? 0),
    });
    const first = this.nextTight(this.slot);
    const most = this.outsiderAfter(first)?.weight ?? 0;
    let best = -Infinity;
    for (let entry = this.heaviestIn(first, Infinity); entry && worthOf(entry.weight, most) > best; ) {
      const contender = rated(entry);
      yield contender;
      best = Math.max(best, contender.worth);
      entry = this.heaviestIn(first, this.previousTight(entry.deadline));
    }
    const early = this.heaviestIn(-Infinity, first);
    if (early) yield rated(early);
  }

  private outsiderAfter(slot: number): Entry | undefined {
    return this.outsiders.summaryOf(({ deadline }) => deadline > slot);
  }

  private place(entry: Entry): void {
    const lightest = this.lightestUpTo(entry.deadline);
    if (lightest && byRank(lightest, entry) < 0) this.outsiders.add(entry);
    else {
      if (lightest) this.setAside(lightest);
      this.members.add(entry);
      entry.isPlanned = true;
    }
  }

  private setAside(member: Entry): void {
    this.members.delete(member);
    member.isPlanned = false;
    this.outsiders.add(member);
  }

  private withdraw(entry: Entry): void {
    if (!entry.isPlanned) {
      this.outsiders.delete(entry);
      return;
    }
    this.members.delete(entry);
    entry.isPlanned = false;
    const heir = this.outsiderAfter(this.previousTight(Infinity));
    if (!heir) return;
    this.outsiders.delete(heir);
    this.members.add(heir);
    heir.isPlanned = true;
  }
}
