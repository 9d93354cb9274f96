import type { TreeSummary } from "../../base/structures/summary-tree.js";
import { byRank, type Entry } from "./ranking.js";

/** It must grow with a member's weight, and with that of its substitute. */
export type Worth = (weight: number, substitute: number) => number;

const heavier = (a?: Entry, b?: Entry): Entry | undefined => (a && b ? (byRank(a, b) < 0 ? a : b) : (a ?? b));

const lighter = (a?: Entry, b?: Entry): Entry | undefined => (a && b ? (byRank(a, b) < 0 ? b : a) : (a ?? b));

/**
 * Some entries in the order of their deadlines, both members of the plan and outsiders.
 * Its segments are those that it has when sending begins in the last possible slot.
 */
export class Stretch implements TreeSummary<Entry> {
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

  /** The member that is worth most with a substitute from among the outsiders of its own segment and the later ones. */
  best?: Entry = undefined;
  worth = -Infinity;
  /** The heaviest member of the first segment, and the heaviest outsider after the last one. */
  head?: Entry = undefined;
  tail?: Entry = undefined;

  /** Without `worthOf`, it leaves the last four fields empty. */
  constructor(private readonly worthOf?: Worth) {}

  clear(): void {
    this.count = 0;
    this.start = Infinity;
    this.worth = -Infinity;
    this.earliest = this.heaviest = this.lightest = this.outsider = undefined;
    this.best = this.head = this.tail = undefined;
  }

  push(entry: Entry): void {
    this.append(alone(entry));
  }

  append(late: Stretch): void {
    if (this.worthOf) this.rate(late);
    const start = late.start - this.count;
    if (start < this.start) this.first = late.first;
    if (start <= this.start) [this.start, this.last] = [start, late.last];
    this.count += late.count;
    this.earliest ??= late.earliest;
    this.heaviest = heavier(this.heaviest, late.heaviest);
    this.lightest = lighter(this.lightest, late.lightest);
    this.outsider = heavier(this.outsider, late.outsider);
  }

  private rate(late: Stretch): void {
    // A part that could start later than the whole has no tight slot in it: it lies within one segment.
    const lead = late.start - this.count - this.start;
    this.offer(this.heaviest, late.outsider);
    if (lead > 0) {
      this.tail = heavier(this.tail, late.outsider);
      this.offer(late.heaviest, this.tail);
      return;
    }
    if (lead < 0) {
      this.head = heavier(this.heaviest, late.head);
      this.offer(this.head, this.outsider);
    } else this.offer(late.head, this.tail);
    this.take(late.best, late.worth);
    this.tail = late.tail;
  }

  private offer(member?: Entry, outsider?: Entry): void {
    if (member && this.worthOf) this.take(member, this.worthOf(member.weight, outsider?.weight ?? 0));
  }

  private take(member: Entry | undefined, worth: number): void {
    if (worth < this.worth) return;
    this.best = worth > this.worth ? member : heavier(this.best, member);
    this.worth = worth;
  }
}

const single = new Stretch();

/** The stretch of one entry. It holds until the next call. A member is its `head`, and is rated as that. */
function alone(entry: Entry): Stretch {
  const member = entry.isPlanned ? entry : undefined;
  single.count = member ? 1 : 0;
  single.start = entry.deadline + 1 - single.count;
  single.first = single.last = entry.deadline;
  single.earliest = single.heaviest = single.lightest = single.head = member;
  single.outsider = member ? undefined : entry;
  return single;
}
