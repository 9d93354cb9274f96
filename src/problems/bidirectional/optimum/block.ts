import { earlier, sumOf } from "../../../base/numbers/rounding.js";
import { stepsWithin } from "../../../modelling/steps.js";
import { Annealing } from "../../shared/optimizing/annealing.js";
import type { Effort, TimeSlice } from "../../shared/optimizing/rounds.js";
import { type Bidirectional, segmentOf } from "../model.js";
import { branchOnConflicts, Timetable, type Trip } from "../timetable.js";
import { Beam } from "./beam.js";
import { choicesAmong, Dolls } from "./dolls.js";
import { Meetings } from "./meetings.js";

type Entries = Bidirectional["solution"];

/** Without time to spend, a block with more pairs times segments than this is only bounded. */
const MAX_CHEAP_CHOICES = 3000;

const MAX_PERIOD = 100;

/** From so many vessels on, local search alone does not come near the best schedule. */
const LONG = 40;

const MAX_WIDTH = 10_000;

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
  private width = 3;
  private beam?: Generator<number, number[]>;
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
      const walk = this.walk();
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
      ...(trips.length >= LONG ? [{ weight: 2 * trips.length, work: this.sweep.bind(this) }] : []),
      { weight: (trips.length >= LONG ? 1 : 2) * trips.length, work: search },
      { weight: 6 * trips.length, work: prove },
    ];
  }

  private walk(): Meetings {
    const deadline = this.nextRelease - clearanceOf(this.setup);
    return new Meetings(this.setup, this.trips, this, deadline, (entries) => this.offer(entries));
  }

  /** Beam searches of growing width. One that is under way goes on in the next turn. */
  private sweep(turn: TimeSlice): void {
    while (this.width <= MAX_WIDTH) {
      this.beam ??= new Beam(this.setup, this.trips).search(this.width);
      const { done, value } = this.beam.next();
      if (done) {
        const walk = this.walk();
        walk.tryTable(value);
        walk.keep();
        [this.beam, this.width] = [undefined, 3 * this.width];
      } else if (!turn.goesOn(value)) return;
    }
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
