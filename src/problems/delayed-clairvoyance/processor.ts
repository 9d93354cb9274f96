import TinyQueue from "tinyqueue";
import { atMost, noLater, sumOf } from "../../base/numbers/rounding.js";
import { isIndex } from "../../modelling/fields.js";
import { show } from "../../simulator/errors.js";
import type { Sharing } from "./model.js";

/** The reading of a group's meter at which one of its jobs is revealed or completed. */
interface Milestone {
  readonly reading: number;
  readonly job: number;
  readonly seat: Seat;
  readonly completes: boolean;
}

/** Its meter counts the work done on each member. It read `reading` at the time `since`. */
interface Group {
  readonly name: number;
  reading: number;
  since: number;
  share: number;
  members: number;
  /** May also hold those of jobs that have left. */
  readonly milestones: TinyQueue<Milestone>;
}

/** A job's stay in a group. */
interface Seat {
  readonly group: Group;
  /** The meter's reading less the job's elapsed work. */
  readonly offset: number;
}

const byReading = (a: Milestone, b: Milestone): number => a.reading - b.reading || a.job - b.job;

const readingAt = ({ reading, since, share, members }: Group, time: number): number =>
  members > 0 ? reading + ((time - since) * share) / members : 0;

/** A processor that is shared among groups. No step takes longer because a group is large. */
export class Processor {
  /** When each job was completed. */
  readonly ends: number[] = [];
  /** When each job's busy period began, and how long after that it was completed. */
  private readonly completions: number[] = [];
  private readonly epochs: number[] = [];
  /** The clock's reading when the processor last woke from idling. All times in here count from it, which keeps their digits. */
  private epoch = 0;
  private time = 0;

  private active = 0;
  /** A name keeps its entry, as a large map is slow to drop and add the same key again and again. */
  private readonly groups = new Map<number, Group | undefined>();
  private served: Group[] = [];
  private readonly seats: (Seat | undefined)[] = [];
  private readonly sizes: (number | undefined)[] = [];
  private readonly isKnown: boolean[] = [];

  constructor(private readonly alpha: number) {
    this.share([{ group: 0, share: 1 }]);
  }

  /** Adds the next job. */
  add(size: number | undefined, time: number): void {
    if (this.active++ === 0) [this.epoch, this.time] = [time, 0];
    this.time = Math.max(this.time, this.sinceEpoch(time));
    this.epochs.push(this.epoch);
    this.completions.push(Number.NaN);
    this.sizes.push(size);
    // At either extreme, a size shows at the release or the completion, and is no event of its own.
    this.isKnown.push(this.alpha === 0 || this.alpha === 1);
    this.ends.push(Number.NaN);
    this.seat(this.sizes.length - 1, 0, 0);
  }

  fix(job: number, size: number): void {
    this.sizes[job] = size;
    this.mark(job);
  }

  elapsed(job: number, time: number): number {
    const seat = this.seats[job];
    if (seat) return readingAt(seat.group, this.sinceEpoch(time)) - seat.offset;
    return this.ends[job] >= 0 ? (this.sizes[job] as number) : 0;
  }

  /** How long after its release a job was completed. */
  flow(job: number, release: number): number {
    return this.completions[job] - (release - this.epochs[job]);
  }

  /** Carries out orders. `refuse` gets the rule that they break. */
  apply({ move = [], shares }: Sharing, time: number, refuse: (rule: string) => never): void {
    this.time = Math.max(this.time, this.sinceEpoch(time));
    for (const order of move) {
      if (!isIndex(order?.job, Infinity) || !this.seats[order.job] || !Number.isSafeInteger(order.to))
        refuse(`a move must name a pending job's id and a group, got ${show(order)}`);
      const { group, offset } = this.seats[order.job] as Seat;
      const elapsed = readingAt(group, this.time) - offset;
      this.unseat(order.job);
      this.seat(order.job, order.to, elapsed);
    }
    if (!shares) return;
    const isValid = shares.every(
      (each) => Number.isSafeInteger(each?.group) && typeof each.share === "number" && each.share >= 0,
    );
    if (
      !isValid ||
      !atMost(
        sumOf(shares, ({ share }) => share),
        1,
      )
    )
      refuse(`shares must be { group, share }, and add up to at most 1, got ${show(shares)}`);
    this.share(shares);
  }

  nextEvent(): number {
    return this.epoch + this.nextMilestone();
  }

  private nextMilestone(): number {
    return this.served.reduce((earliest, group) => Math.min(earliest, this.nextOf(group)), Infinity);
  }

  /** Runs up to a time, and tells of each job that is revealed or completed on the way. */
  advance(until: number, onEvent?: (job: number, completes: boolean, time: number) => void): void {
    for (
      let time = this.nextMilestone();
      time < Infinity && noLater(this.epoch + time, until);
      time = this.nextMilestone()
    ) {
      const group = this.served.find((each) => this.nextOf(each) === time) as Group;
      const { job, completes } = group.milestones.pop() as Milestone;

      if (completes) {
        this.time = Math.max(this.time, time);
        this.unseat(job);
        this.active--;
        this.completions[job] = this.time;
        this.ends[job] = this.epoch + this.time;
      } else {
        this.isKnown[job] = true;
        this.mark(job);
      }
      onEvent?.(job, completes, this.epoch + time);
    }
  }

  /** The clock's reading at a completion stands for that completion, whose time is known more exactly. */
  private sinceEpoch(time: number): number {
    return this.epoch + this.time === time ? this.time : time - this.epoch;
  }

  private nextOf(group: Group): number {
    const { milestones, reading, since, share, members } = group;
    for (let next = milestones.peek(); next; next = milestones.peek()) {
      if (this.seats[next.job] === next.seat)
        return since + (Math.max(0, next.reading - reading) * members) / share;
      milestones.pop();
    }
    return Infinity;
  }

  private named(name: number): Group {
    let group = this.groups.get(name);
    if (group) return group;
    const milestones = new TinyQueue<Milestone>([], byReading);
    group = { name, reading: 0, since: 0, share: 0, members: 0, milestones };
    this.groups.set(name, group);
    return group;
  }

  /** Reads a group's meter, before its speed changes. */
  private settled(group: Group): Group {
    group.reading = readingAt(group, this.time);
    group.since = this.time;
    return group;
  }

  private share(shares: NonNullable<Sharing["shares"]>): void {
    for (const group of this.served) {
      this.settled(group).share = 0;
      if (group.members === 0) this.groups.set(group.name, undefined);
    }
    this.served = [];
    for (const { group: name, share } of shares) {
      const group = this.settled(this.named(name));
      if (share > 0 && group.share === 0) this.served.push(group);
      group.share += share;
    }
  }

  private seat(job: number, name: number, elapsed: number): void {
    const group = this.settled(this.named(name));
    group.members++;
    this.seats[job] = { group, offset: group.reading - elapsed };
    this.mark(job);
  }

  private unseat(job: number): void {
    const group = this.settled((this.seats[job] as Seat).group);
    this.seats[job] = undefined;
    if (--group.members === 0 && group.share === 0) this.groups.set(group.name, undefined);
  }

  private mark(job: number): void {
    const [seat, size, completes] = [this.seats[job] as Seat, this.sizes[job], this.isKnown[job]];
    if (size !== undefined)
      seat.group.milestones.push({
        reading: seat.offset + (completes ? size : this.alpha * size),
        job,
        seat,
        completes,
      });
  }
}
