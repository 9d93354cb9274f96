import { earlier, sumOf } from "../../../base/numbers/rounding.js";
import { stepsWithin } from "../../../modelling/steps.js";
import { Annealing } from "../../shared/optimizing/annealing.js";
import type { Effort, TimeSlice } from "../../shared/optimizing/rounds.js";
import { type Bidirectional, segmentOf } from "../model.js";
import { branchOnConflicts, Timetable, type Trip } from "../timetable.js";
import { choicesAmong, Dolls } from "./dolls.js";
import { Meetings } from "./meetings.js";

type Entries = Bidirectional["solution"];

/** Without time to spend, a block with more pairs times segments than this is only bounded. */
const MAX_CHEAP_CHOICES = 3000;

const MAX_PERIOD = 100;

/** How long after its last entry a vessel can still hold up a new one. */
export const clearanceOf = ({ segments, headway }: Bidirectional["setup"]): number =>
  Math.max(headway, segments[0], segments[segments.length - 1]);

/** Vessels that are released one after the other, with a schedule and a lower bound for them alone. */
export class Block {
  waiting: number;
  /** Whether its best schedule is known to run into the next block. */
  overruns = false;
  /** The next round of convoys to try, in transit times. */
  private period = 1;
  private narrowing?: { readonly dolls: Dolls; readonly annealing: Annealing };

  constructor(
    private readonly setup: Bidirectional["setup"],
    private readonly trips: readonly Trip[],
    public entries: Entries,
    /** The first release of the next block. */
    private readonly nextRelease: number,
    public bound: number,
  ) {
    this.waiting = sumOf(this.waitsIn(entries), (wait) => wait);
  }

  get isOpen(): boolean {
    return earlier(this.bound, this.waiting);
  }

  joinedWith(next: Block): Block {
    const [trips, entries] = [
      [...this.trips, ...next.trips],
      [...this.entries, ...next.entries],
    ];
    return new Block(this.setup, trips, entries, next.nextRelease, this.bound + next.bound);
  }

  /** Plain branch and bound, for so many pairs looked at. */
  solveCheaply(work: number): void {
    if (!this.isOpen || choicesAmong(this.trips.length, this.setup.segments.length) > MAX_CHEAP_CHOICES)
      return;
    const table = new Timetable(this.setup, this.trips);
    const steps = stepsWithin(Math.ceil(work / (table.choices.length + 10)));
    const { times, bound } = branchOnConflicts(table, this.waiting, steps);
    this.bound = Math.max(this.bound, bound);
    if (times) this.offerTimes(times);
  }

  efforts(): Effort[] {
    const { setup, trips } = this;
    this.narrowing ??= { dolls: new Dolls(setup, trips), annealing: new Annealing(clearanceOf(setup)) };
    const { dolls, annealing } = this.narrowing;
    const search = (turn: TimeSlice): void => {
      const clearance = clearanceOf(setup);
      const walk = new Meetings(setup, trips, this, this.nextRelease - clearance, (entries) =>
        this.offer(entries),
      );
      for (
        ;
        this.period < MAX_PERIOD && turn.goesOn(8 * trips.length * setup.segments.length);
        this.period *= 1.15
      )
        walk.tryConvoys(this.period * Math.max(clearance, ...setup.segments));
      walk.keep();
      annealing.run(walk, turn);
    };
    const prove = (turn: TimeSlice): void => {
      const times = dolls.extend(this.waitsIn(this.entries), turn);
      if (times) this.offerTimes(times);
      this.bound = dolls.isComplete && !this.overruns ? this.waiting : Math.max(this.bound, dolls.bound);
    };
    return [
      { weight: 2 * trips.length, work: search },
      { weight: 6 * trips.length, work: prove },
    ];
  }

  private waitsIn(entries: Entries): number[] {
    const { segments } = this.setup;
    return this.trips.map(({ readyAt, direction }, trip) => {
      let ready = readyAt;
      return entries[trip].reduce((wait, time, leg) => {
        const lost = earlier(ready, time) ? time - ready : 0;
        ready = time + segments[segmentOf(direction, leg, segments.length)];
        return wait + lost;
      }, 0);
    });
  }

  private offer(entries: Entries): void {
    const waiting = sumOf(this.waitsIn(entries), (wait) => wait);
    if (waiting < this.waiting) [this.entries, this.waiting] = [entries, waiting];
  }

  private offerTimes(times: readonly number[]): void {
    const count = this.setup.segments.length;
    const entries = this.trips.map((_, trip) => times.slice(trip * count, (trip + 1) * count));
    this.overruns = entries.some((row) => row[count - 1] + clearanceOf(this.setup) > this.nextRelease);
    if (!this.overruns) this.offer(entries);
  }
}
