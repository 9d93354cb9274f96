import { earlier, noLater, sameInstant } from "../../base/numbers/rounding.js";
import { type Bidirectional, type Canal, type Direction, segmentOf } from "./model.js";

/** A vessel from some point of its way on. */
export interface Trip {
  readonly direction: Direction;
  /** The first leg that it has not entered, and when it could. */
  readonly from: number;
  readonly readyAt: number;
}

/** An entry must come so long after another. Entry `trip · segments + leg` is that of a trip into its leg. */
export interface Precedence {
  readonly before: number;
  readonly after: number;
  readonly gap: number;
}

/**
 * The earliest entries under some precedences. Vessels of one direction are alike, so they keep their order, which must be
 * that of the list. What is left to decide is which of two oncoming vessels goes first in each segment.
 */
export class Timetable {
  readonly times: number[] = [];
  /** The two ways in which each pair can pass a segment. */
  readonly choices: (readonly [Precedence, Precedence])[] = [];
  /** The entry into each trip's last leg. */
  private readonly lasts: number[] = [];
  /** Those entries, if no vessel waited. */
  private readonly unhindered: number[] = [];
  private readonly successors: Precedence[][] = [];
  private readonly trail: { entry: number; time: number }[] = [];

  constructor(
    { segments, headway }: Readonly<Bidirectional["setup"]>,
    trips: readonly Trip[],
    opensAt: Canal["opensAt"] = () => 0,
  ) {
    const count = segments.length;
    /** Along each trip, and for the headways. */
    const fixed: Precedence[] = [];
    const passers = segments.map(() => ({ up: [] as number[], down: [] as number[] }));
    for (const [trip, { direction, from, readyAt }] of trips.entries()) {
      let free = readyAt;
      for (let leg = 0; leg < count; leg++) {
        const [entry, segment] = [trip * count + leg, segmentOf(direction, leg, count)];
        this.successors.push([]);
        this.times.push(leg < from ? 0 : Math.max(free, opensAt(segment, direction)));
        if (leg < from) continue;
        const ahead = passers[segment][direction].at(-1);
        if (ahead !== undefined) fixed.push({ before: ahead, after: entry, gap: headway });
        if (leg + 1 < count) fixed.push({ before: entry, after: entry + 1, gap: segments[segment] });
        else this.unhindered.push(free);
        passers[segment][direction].push(entry);
        free += segments[segment];
      }
      this.lasts.push(trip * count + count - 1);
    }
    for (const [segment, { up, down }] of passers.entries()) {
      const gap = segments[segment];
      for (const a of up)
        for (const b of down)
          this.choices.push([
            { before: a, after: b, gap },
            { before: b, after: a, gap },
          ]);
    }
    for (const precedence of fixed) this.require(precedence);
  }

  get waiting(): number {
    return this.lasts.reduce((sum, entry, trip) => sum + (this.times[entry] - this.unhindered[trip]), 0);
  }

  /** The least waiting that can come of this, if the trips from each one on wait at least `tails` of it together. */
  leastWaiting(tails: readonly number[]): number {
    let ahead = 0;
    let least = 0;
    for (let trip = 0; trip < this.lasts.length; trip++) {
      if (trip < tails.length) least = Math.max(least, ahead + tails[trip]);
      ahead += this.times[this.lasts[trip]] - this.unhindered[trip];
    }
    return Math.max(least, ahead);
  }

  /** How much later an entry would have to be, for a precedence to hold. */
  lack({ before, after, gap }: Precedence): number {
    const allowed = this.times[before] + gap;
    return earlier(this.times[after], allowed) ? allowed - this.times[after] : 0;
  }

  /** Adds a precedence, and returns how to take it back. It `holds` unless it closes a cycle. */
  require(precedence: Precedence): { holds: boolean; undo(): void } {
    const mark = this.trail.length;
    this.successors[precedence.before].push(precedence);
    let holds = true;
    const queue = [precedence];
    for (let at = 0; at < queue.length && holds; at++) {
      const { before, after, gap } = queue[at];
      if (this.lack(queue[at]) === 0) continue;
      holds = after !== precedence.before;
      this.trail.push({ entry: after, time: this.times[after] });
      this.times[after] = this.times[before] + gap;
      for (const next of this.successors[after]) queue.push(next);
    }
    const undo = (): void => {
      this.successors[precedence.before].pop();
      for (const { entry, time } of this.trail.splice(mark).reverse()) this.times[entry] = time;
    };
    return { holds, undo };
  }

  /** The earliest meeting inside a segment. */
  conflict(): readonly [Precedence, Precedence] | undefined {
    let [found, earliest] = [undefined as readonly [Precedence, Precedence] | undefined, Infinity];
    for (const choice of this.choices) {
      const time = Math.min(this.times[choice[0].before], this.times[choice[1].before]);
      if (time < earliest && this.lack(choice[0]) > 0 && this.lack(choice[1]) > 0 && earlier(time, earliest))
        [found, earliest] = [choice, time];
    }
    return found;
  }
}

export interface Found {
  /** Missing if nothing better than the start was found. */
  readonly times?: readonly number[];
  readonly waiting: number;
  readonly bound: number;
}

/** Resolves the earliest conflict both ways, the cheaper first. `tails` are bounds for `Timetable.leastWaiting`. */
export function branchOnConflicts(
  table: Timetable,
  start: number,
  mayContinue: () => boolean,
  tails: readonly number[] = [],
): Found {
  let best: Omit<Found, "bound"> = { waiting: start };
  let open = Infinity;
  // Waiting times carry the rounding of the clock, which must not break their ties.
  const clock = table.times.at(-1) ?? 0;
  function visit(): void {
    const waiting = table.leastWaiting(tails);
    // A whole instant of a late clock is more than rounding, and may hide a better schedule.
    if (noLater(best.waiting, waiting + Number.EPSILON * clock)) return;
    if (!mayContinue()) {
      open = Math.min(open, waiting);
      return;
    }
    const conflict = table.conflict();
    if (!conflict) best = { waiting: table.waiting, times: [...table.times] };
    const ways = (conflict ?? []).map((way) => {
      const { holds, undo } = table.require(way);
      const cost = holds ? table.waiting : Infinity;
      undo();
      return { way, cost };
    });
    for (const { way, cost } of ways.sort((a, b) =>
      sameInstant(a.cost, b.cost, clock) ? 0 : a.cost - b.cost,
    )) {
      if (cost === Infinity) continue;
      const { undo } = table.require(way);
      visit();
      undo();
    }
  }
  visit();
  return { ...best, bound: Math.max(0, Math.min(open, best.waiting)) };
}
