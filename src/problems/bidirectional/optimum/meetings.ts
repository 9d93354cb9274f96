import type { Random } from "../../../simulator/random.js";
import { few, type Walk } from "../../shared/optimizing/annealing.js";
import type { Bidirectional } from "../model.js";
import type { Trip } from "../timetable.js";

/** Numbers whose changes can be taken back. */
class Undoable {
  private readonly indexes: number[] = [];
  private readonly olds: number[] = [];
  private count = 0;

  constructor(readonly values: Float64Array) {}

  /** Returns by how much it changed. */
  set(index: number, value: number): number {
    const old = this.values[index];
    if (old === value) return 0;
    this.indexes[this.count] = index;
    this.olds[this.count++] = old;
    this.values[index] = value;
    return value - old;
  }

  settle(keeps: boolean): void {
    if (!keeps) for (let at = this.count - 1; at >= 0; at--) this.values[this.indexes[at]] = this.olds[at];
    this.count = 0;
  }
}

/**
 * Local search on who goes first. For each vessel that goes up and each segment, it holds how many oncoming ones pass there before it.
 * Any such table that never falls, from one vessel to the next or from one segment to the next, has a schedule.
 */
export class Meetings implements Walk {
  cost: number;
  private readonly ups: number[] = [];
  private readonly downs: number[] = [];
  private readonly count: number;
  /** A row for each vessel that goes up, and one more, before which all oncoming ones pass. */
  private readonly before: Undoable;
  /** When each vessel enters each segment. */
  private readonly upTimes: Undoable;
  private readonly downTimes: Undoable;
  /** The rows that the change under way has touched. */
  private firstRow = 0;
  private lastRow = 0;
  private work = 0;

  constructor(
    private readonly setup: Bidirectional["setup"],
    private readonly trips: readonly Trip[],
    start: { readonly entries: Bidirectional["solution"]; readonly waiting: number },
    /** No vessel may enter its last segment later than this. */
    private readonly deadline: number,
    private readonly offer: (entries: Bidirectional["solution"]) => void,
  ) {
    const { ups, downs } = this;
    const count = setup.segments.length;
    for (const [trip, { direction }] of trips.entries()) (direction === "up" ? ups : downs).push(trip);
    this.count = count;
    this.upTimes = new Undoable(Float64Array.from(ups.flatMap((trip) => start.entries[trip])));
    this.downTimes = new Undoable(
      Float64Array.from(downs.flatMap((trip) => start.entries[trip].toReversed())),
    );
    const before = new Float64Array((ups.length + 1) * count).fill(downs.length);
    for (let segment = 0; segment < count; segment++) {
      for (let up = 0, passed = 0; up < ups.length; up++) {
        while (this.downTimes.values[passed * count + segment] < this.upTimes.values[up * count + segment])
          passed++;
        before[up * count + segment] = passed;
      }
    }
    this.before = new Undoable(before);
    this.lastRow = ups.length;
    this.cost = start.waiting + this.retime();
    this.settle(true);
  }

  step(allowed: number, random: Random): number {
    const { count, ups, downs } = this;
    if (ups.length === 0) return 1;
    const [row, way] = [random.int(0, ups.length - 1), random.chance(0.5) ? 1 : -1];
    this.firstRow = this.lastRow = row;
    this.work = 20;
    for (let changes = 1 + few(random), at = row; changes > 0; changes--) {
      const shift = (random.chance(0.7) ? way : -way) * (1 + few(random));
      const segments = random.chance(0.5) ? count : 1;
      // In this order, no entry is pushed by another before its own turn.
      for (let done = 0; done < segments; done++) {
        const segment = segments === 1 ? random.int(0, count - 1) : shift > 0 ? count - 1 - done : done;
        this.pass(
          at,
          segment,
          Math.max(0, Math.min(downs.length, this.before.values[at * count + segment] + shift)),
        );
      }
      at = Math.max(0, Math.min(ups.length - 1, at + random.int(-1, 1) * few(random)));
    }
    this.decide(this.retime(), allowed);
    return this.work;
  }

  /** Tries convoys: in each segment the directions take turns, a round in `period`. In heavy traffic that is far better than small steps reach. */
  tryConvoys(period: number): void {
    const { count, ups, downs, trips } = this;
    const { segments } = this.setup;
    let [behind, ahead] = [0, segments.reduce((sum, transit) => sum + transit)];
    for (const [segment, transit] of segments.entries()) {
      ahead -= transit;
      for (let row = 0, passed = 0; row < ups.length; row++) {
        const turn = (Math.floor((trips[ups[row]].readyAt + behind) / period) + 0.5) * period;
        while (passed < downs.length && trips[downs[passed]].readyAt + ahead < turn) passed++;
        this.before.set(row * count + segment, passed);
      }
      behind += transit;
    }
    [this.firstRow, this.lastRow] = [0, ups.length];
    if (ups.length > 0) this.decide(this.retime(), 0);
  }

  /** Takes a whole table, row by row, if its schedule is no worse. */
  tryTable(table: readonly number[]): void {
    for (const [index, passed] of table.entries()) this.before.set(index, passed);
    [this.firstRow, this.lastRow] = [0, this.ups.length];
    if (table.length > 0) this.decide(this.retime(), 0);
  }

  private decide(change: number, allowed: number): void {
    const { count, ups, downs } = this;
    const latest = Math.max(
      this.upTimes.values[ups.length * count - 1],
      this.downTimes.values[(downs.length - 1) * count] ?? 0,
    );
    const keeps = change <= allowed && latest <= this.deadline;
    this.settle(keeps);
    if (keeps) this.cost += change;
  }

  keep(): void {
    const { count } = this;
    const entries: number[][] = this.trips.map(() => []);
    const rowOf = ({ values }: Undoable, row: number): number[] => [
      ...values.subarray(row * count, (row + 1) * count),
    ];
    for (const [row, trip] of this.ups.entries()) entries[trip] = rowOf(this.upTimes, row);
    for (const [row, trip] of this.downs.entries()) entries[trip] = rowOf(this.downTimes, row).reverse();
    this.offer(entries);
  }

  private settle(keeps: boolean): void {
    this.before.settle(keeps);
    this.upTimes.settle(keeps);
    this.downTimes.settle(keeps);
  }

  /** Sets one entry of the table, and those that it then passes. */
  private pass(row: number, segment: number, passing: number): void {
    const { before, count } = this;
    const way = Math.sign(passing - before.values[row * count + segment]);
    const isPassed = (index: number): boolean => way * (passing - before.values[index]) > 0;
    for (let up = row; up >= 0 && up < this.ups.length && isPassed(up * count + segment); up += way) {
      for (let other = segment; other >= 0 && other < count && isPassed(up * count + other); other += way)
        before.set(up * count + other, passing);
      this.firstRow = Math.min(this.firstRow, up);
      this.lastRow = Math.max(this.lastRow, up);
    }
  }

  /** Works out the times anew, as far as the change reaches, and returns what it adds to the waiting. */
  private retime(): number {
    const { count, ups, downs, trips, upTimes, downTimes } = this;
    const { segments, headway } = this.setup;
    const [before, up, down] = [this.before.values, upTimes.values, downTimes.values];
    let change = 0;
    let lastMoved = -2;
    for (let row = this.firstRow; row <= ups.length; row++) {
      for (let segment = count - 1; segment >= 0; segment--) {
        const index = row * count + segment;
        const clear = row > 0 ? up[index - count] + segments[segment] : 0;
        for (let vessel = row > 0 ? before[index - count] : 0; vessel < before[index]; vessel++) {
          const entry = vessel * count + segment;
          const ready =
            segment === count - 1 ? trips[downs[vessel]].readyAt : down[entry + 1] + segments[segment + 1];
          const delay = downTimes.set(
            entry,
            Math.max(ready, clear, vessel > 0 ? down[entry - count] + headway : 0),
          );
          if (delay !== 0) lastMoved = Math.max(lastMoved, vessel);
          if (segment === 0) change += delay;
        }
      }
      if (row === ups.length) break;
      let hasMoved = false;
      for (let segment = 0, ready = trips[ups[row]].readyAt; segment < count; segment++) {
        const index = row * count + segment;
        const clear = before[index] > 0 ? down[(before[index] - 1) * count + segment] + segments[segment] : 0;
        const delay = upTimes.set(index, Math.max(ready, clear, row > 0 ? up[index - count] + headway : 0));
        hasMoved ||= delay !== 0;
        if (segment === count - 1) change += delay;
        ready = up[index] + segments[segment];
      }
      this.work += 4 * count;
      if (row > this.lastRow && !hasMoved && before[row * count] > lastMoved + 1) break;
    }
    return change;
  }
}
