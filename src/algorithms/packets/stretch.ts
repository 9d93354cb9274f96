import type { Summary } from "../../base/structures/summary-tree.js";
import { byRank, type Entry } from "./ranking.js";

/** It must grow with a member's weight, and with that of its substitute. */
export type Worth = (weight: number, substitute: number) => number;

const heavier = (a?: Entry, b?: Entry): Entry | undefined => (a && b ? (byRank(a, b) < 0 ? a : b) : (a ?? b));

const lighter = (a?: Entry, b?: Entry): Entry | undefined => (a && b ? (byRank(a, b) < 0 ? b : a) : (a ?? b));

/**
 * Some entries in the order of their deadlines, both members of the plan and outsiders.
 * Its segments are those that it has when sending begins in the last possible slot.
 */
export class Stretch implements Summary<Entry> {
  /** The number of members, and the last slot from which they can all be sent. */
  count = 0;
  start = Infinity;
  /** The first and the last deadline that is then tight. */
  first = Infinity;
  last = Infinity;
  earliest?: Entry = undefined;
  heaviest?: Entry = undefined;
  lightest?: Entry = undefined;
  /** The heaviest outsider. */
  outsider?: Entry = undefined;
  /** The heaviest member of the first segment, and the heaviest outsider after the last one. */
  head?: Entry = undefined;
  tail?: Entry = undefined;
  /** The member that is worth most with an outsider from its own segment or a later one. */
  best?: Entry = undefined;
  private worth = -Infinity;

  constructor(private readonly worthOf: Worth) {}

  clear(): void {
    this.count = 0;
    this.start = Infinity;
    this.worth = -Infinity;
    this.earliest =
      this.heaviest =
      this.lightest =
      this.outsider =
      this.head =
      this.tail =
      this.best =
        undefined;
  }

  push(entry: Entry): void {
    const member = entry.isPlanned ? entry : undefined;
    single.count = member ? 1 : 0;
    single.start = entry.deadline + 1 - single.count;
    single.first = single.last = entry.deadline;
    single.earliest = single.heaviest = single.lightest = single.head = single.best = member;
    single.outsider = member ? undefined : entry;
    single.worth = member ? this.worthOf(member.weight, 0) : -Infinity;
    this.append(single);
  }

  append(late: Stretch): void {
    const start = late.start - this.count;
    // A part that could start later than the whole has no tight slot in it: it lies within one segment.
    const [isTight, isLateTight] = [this.start <= start, start <= this.start];
    const lateHead = isLateTight ? late.head : late.heaviest;
    const earlyTail = isTight ? this.tail : this.outsider;
    if (!isTight) this.offer(this.heaviest, this.outsider);
    if (isLateTight) this.take(late.best, late.worth);
    else this.offer(late.heaviest, late.outsider);
    this.offer(this.heaviest, late.outsider);
    this.offer(lateHead, earlyTail);

    if (!isTight) {
      this.first = late.first;
      this.head = heavier(this.heaviest, lateHead);
      this.start = start;
    }
    if (isLateTight) this.last = late.last;
    this.tail = isLateTight ? late.tail : heavier(earlyTail, late.outsider);
    this.count += late.count;
    this.earliest ??= late.earliest;
    this.heaviest = heavier(this.heaviest, late.heaviest);
    this.lightest = lighter(this.lightest, late.lightest);
    this.outsider = heavier(this.outsider, late.outsider);
  }

  private offer(member?: Entry, outsider?: Entry): void {
    if (member) this.take(member, this.worthOf(member.weight, outsider?.weight ?? 0));
  }

  private take(member: Entry | undefined, worth: number): void {
    if (worth < this.worth) return;
    this.best = worth > this.worth ? member : heavier(this.best, member);
    this.worth = worth;
  }
}

/** One entry, for as long as it takes to append it. */
const single = new Stretch(() => 0);
