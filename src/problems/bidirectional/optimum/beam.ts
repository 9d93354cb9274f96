import { earlier } from "../../../base/numbers/rounding.js";
import { copies, sortBy, zeros } from "../../../base/structures/lists.js";
import type { Bidirectional } from "../model.js";
import type { Trip } from "../timetable.js";

/** The choices so far, the last one first. */
interface Choice {
  readonly passed: number;
  readonly earlier?: Choice;
}

/** A schedule up to some entry of a vessel that goes up. */
interface Prefix {
  /** For each segment: how many oncoming vessels have passed it, and the last entries in both directions. */
  readonly passed: number[];
  readonly up: number[];
  readonly down: number[];
  /** When the oncoming vessels inside the canal come to their next segments, the one in front first. */
  readonly inside: number[];
  waiting: number;
  /** That, and the waiting that it has already forced on later entries. */
  score: number;
  choice?: Choice;
}

/** So many vessels of a queue count for the score. */
const LOOKAHEAD = 40;

/** Waiting that is yet to come brings about more, so it counts this many times. */
const KNOCK_ON = 2;

const copyOf = ({ passed, up, down, inside, waiting, score, choice }: Prefix): Prefix => ({
  passed: passed.slice(),
  up: up.slice(),
  down: down.slice(),
  inside: inside.slice(),
  waiting,
  score,
  choice,
});

/**
 * Beam search along the traffic. For each entry of a vessel that goes up it tries how many oncoming ones pass first, and keeps the
 * best few schedules so far. Its time is linear in the number of vessels, so it suits a canal that never empties.
 */
export class Beam {
  private readonly ups: number[] = [];
  private readonly downs: number[] = [];
  private readonly last: number[];
  private work = 0;

  constructor(
    private readonly setup: Bidirectional["setup"],
    trips: readonly Trip[],
  ) {
    for (const { direction, readyAt } of trips) (direction === "up" ? this.ups : this.downs).push(readyAt);
    this.last = zeros(setup.segments.length);
  }

  /** Yields the work of each step, and returns the table of `Meetings`. */
  *search(width: number): Generator<number, number[]> {
    const count = this.setup.segments.length;
    const [up, down] = [copies(count, -Infinity), copies(count, -Infinity)];
    let beam: Prefix[] = [{ passed: zeros(count), up, down, inside: [], waiting: 0, score: 0 }];
    for (let row = 0; row < this.ups.length; row++) {
      for (let segment = 0; segment < count; segment++) {
        const longer: Prefix[] = [];
        this.work = 0;
        for (const prefix of beam) this.extend(prefix, row, segment, longer);
        // Two of the same score have nearly always come to the same state.
        longer.sort((a, b) => a.score - b.score);
        beam = longer
          .filter(({ score }, at) => at === 0 || earlier(longer[at - 1].score, score))
          .slice(0, width);
        yield this.work;
      }
    }
    const [best] = sortBy(beam, (whole) => whole.waiting + this.forcedOnDowns(whole));
    const table: number[] = [];
    for (let choice = best.choice; choice; choice = choice.earlier) table.push(choice.passed);
    return table.reverse();
  }

  /** Lets the vessel enter at once, or after each further oncoming one that it would hold up. */
  private extend(prefix: Prefix, row: number, segment: number, longer: Prefix[]): void {
    const { segments, headway } = this.setup;
    const ready = segment === 0 ? this.ups[row] : prefix.up[segment - 1] + segments[segment - 1];
    const entryAfter = ({ up, down }: Prefix): number =>
      Math.max(ready, up[segment] + headway, down[segment] + segments[segment]);
    for (let now: Prefix | undefined = prefix; now; ) {
      const entry = entryAfter(now);
      const yielded: Prefix | undefined =
        now.passed[segment] < this.downs.length ? this.withOncoming(now, segment) : undefined;
      if (!yielded || entryAfter(yielded) > entry) {
        now.up[segment] = entry;
        now.waiting += entry - ready;
        now.choice = { passed: now.passed[segment], earlier: now.choice };
        now.score = now.waiting + KNOCK_ON * (this.forcedOnUps(now, row, segment) + this.forcedOnDowns(now));
        longer.push(now);
      }
      now = yielded && yielded.down[segment] < entry + segments[segment] ? yielded : undefined;
      this.work += 60;
    }
  }

  /** The next oncoming vessel passes a segment, and those on its way there. */
  private withOncoming(prefix: Prefix, target: number): Prefix {
    const { segments, headway } = this.setup;
    const next = copyOf(prefix);
    const { passed, up, down, inside } = next;
    const vessel = passed[target];
    const place = vessel - passed[0];
    let ready = inside[place] ?? this.downs[vessel];
    for (let segment = segments.length - 1; segment >= target; segment--) {
      if (passed[segment] > vessel) continue;
      down[segment] = Math.max(ready, down[segment] + headway, up[segment] + segments[segment]);
      next.waiting += down[segment] - ready;
      ready = down[segment] + segments[segment];
      passed[segment]++;
    }
    inside[place] = ready;
    if (target === 0) inside.shift();
    return next;
  }

  /** What the vessels that go up will wait if no more oncoming ones pass. */
  private forcedOnUps({ up, down }: Prefix, row: number, entered: number): number {
    const { segments, headway } = this.setup;
    const { last, ups } = this;
    let waiting = 0;
    for (let segment = 0; segment < up.length; segment++) last[segment] = up[segment];
    for (let vessel = row; vessel < ups.length && vessel < row + LOOKAHEAD; vessel++) {
      const before = waiting;
      let ready = vessel === row ? up[entered] + segments[entered] : ups[vessel];
      for (let segment = vessel === row ? entered + 1 : 0; segment < up.length; segment++) {
        last[segment] = Math.max(ready, last[segment] + headway, down[segment] + segments[segment]);
        waiting += last[segment] - ready;
        ready = last[segment] + segments[segment];
      }
      this.work += up.length;
      if (vessel > row && waiting === before) break;
    }
    return waiting;
  }

  /** The same for the oncoming ones. */
  private forcedOnDowns({ passed, up, down, inside }: Prefix): number {
    const { segments, headway } = this.setup;
    const { last, downs } = this;
    let waiting = 0;
    for (let segment = 0; segment < up.length; segment++) last[segment] = down[segment];
    for (let place = 0; passed[0] + place < downs.length && place < inside.length + LOOKAHEAD; place++) {
      const [vessel, before] = [passed[0] + place, waiting];
      let ready = place < inside.length ? inside[place] : downs[vessel];
      for (let segment = up.length - 1; segment >= 0; segment--) {
        if (passed[segment] > vessel) continue;
        last[segment] = Math.max(ready, last[segment] + headway, up[segment] + segments[segment]);
        waiting += last[segment] - ready;
        ready = last[segment] + segments[segment];
      }
      this.work += up.length;
      if (place >= inside.length && waiting === before) break;
    }
    return waiting;
  }
}
