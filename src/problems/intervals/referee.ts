import { MaxTree } from "../../base/structures/max-tree.js";
import { isIndex } from "../../modelling/fields.js";
import { aNumber } from "../../modelling/queries.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import { windowsOf } from "../shared/scheduling/windows.js";
import type { Intervals, Window } from "./model.js";
import { inOrderOfPlay } from "./order.js";

function tooEarly(): never {
  throw new Foul(
    "adversary",
    "nothing is decided while windows are announced: yield { reveal: { fails } } to play one",
  );
}

/** The answer to the announcement of a window. */
const NOTHING_YET: Intervals["feedback"] = Object.defineProperties({} as Intervals["feedback"], {
  accepted: { get: tooEarly },
  next: { get: tooEarly },
});

/** When each machine is next free. Only the machines in use take memory. */
class FreeTimes {
  /** Negated, for the machines from 0 up to some point. */
  private readonly low = new MaxTree();
  private readonly high = new Map<number, number>();

  constructor(
    private readonly machines: number,
    /** The machines below this are kept in the tree. */
    private readonly dense: number,
  ) {}

  of(machine: number): number {
    return machine < this.low.length ? -this.low.get(machine) : (this.high.get(machine) ?? 0);
  }

  set(machine: number, time: number): void {
    if (machine >= this.dense) this.high.set(machine, time);
    else {
      while (this.low.length < machine) this.low.set(this.low.length, 0);
      this.low.set(machine, -time);
    }
  }

  firstFree(time: number, from: number): number | null {
    let machine = Math.max(from, this.low.firstAtLeast(-time, from));
    while (this.of(machine) > time) machine++;
    return machine < this.machines ? machine : null;
  }
}

export class IntervalReferee implements Referee<Intervals> {
  private readonly decide: Decide<Intervals>;
  private announced: Intervals["written"][] = [];
  private readonly machines: (number | null)[] = [];
  /** Set once play has begun. */
  private windows: readonly Window[] | undefined;
  private freeTimes!: FreeTimes;
  /** The intervals that have failed, or are announced to. */
  private doomed = 0;
  private failed = 0;
  /** When the interval starts that was played last. */
  private time = 0;

  constructor(private readonly table: Table<Intervals>) {
    this.decide = table.startPolicy(table.setup);
  }

  release(interval: Intervals["written"]): Intervals["feedback"] {
    if (this.windows)
      throw new Foul("adversary", "every window must be announced before the first interval is played");
    if (interval.fails) this.countFailure();
    this.announced.push(interval);
    return NOTHING_YET;
  }

  reveal(secret: Intervals["secret"]): Intervals["feedback"] {
    const windows = this.begin();
    const next = this.announced[this.machines.length];
    if (!next) throw new Foul("adversary", "there is no interval left to reveal");
    if (typeof secret?.fails !== "boolean")
      throw new Foul("adversary", `a reveal must be { fails: true or false }, got ${show(secret)}`);
    if (next.fails) this.doomed--;
    if (secret.fails) this.countFailure();
    this.play(windows, secret.fails);
    return { accepted: this.machines.at(-1) !== null, next: windows[this.machines.length] };
  }

  finish(): (number | null)[] {
    const windows = this.begin();
    while (this.machines.length < windows.length)
      this.play(windows, this.announced[this.machines.length].fails ?? false);
    return this.machines;
  }

  now(): number {
    return this.time;
  }

  private countFailure(): void {
    const { failures } = this.table.setup;
    if (++this.doomed > failures) throw new Foul("adversary", `at most ${failures} intervals may fail`);
  }

  private begin(): readonly Window[] {
    if (!this.windows) {
      this.announced = inOrderOfPlay(this.announced);
      this.windows = Object.freeze(windowsOf(this.announced));
      this.freeTimes = new FreeTimes(this.table.setup.machines, 2 * this.windows.length);
    }
    return this.windows;
  }

  private play(windows: readonly Window[], fails: boolean): void {
    const { table, freeTimes, failed } = this;
    const interval = windows[this.machines.length];
    const announced = this.announced[interval.id];
    this.time = interval.release;
    table.admit(announced.fails === fails ? announced : { ...announced, fails });
    if (fails) {
      this.failed++;
      this.machines.push(null);
      return;
    }
    const freeMachine = (from = 0): number | null =>
      freeTimes.firstFree(interval.release, Math.max(0, Math.ceil(aNumber("freeMachine", from))));
    const machine = this.decide({ interval, windows, failed, freeMachine });
    if (machine !== null) {
      if (!isIndex(machine, table.setup.machines)) {
        throw new Foul(
          "policy",
          `a decision must be a machine from 0 to ${table.setup.machines - 1} or null, got ${show(machine)}`,
        );
      }
      if (freeTimes.of(machine) > interval.release) {
        const clash = `machine ${machine} is busy until ${freeTimes.of(machine)}, and the interval starts at ${interval.release}`;
        throw new Foul("policy", `intervals on one machine must not overlap: ${clash}`);
      }
      freeTimes.set(machine, interval.end);
    }
    this.machines.push(machine);
    table.announce(machine, interval.release);
  }
}
