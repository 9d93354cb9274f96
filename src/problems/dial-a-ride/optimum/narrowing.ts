import { earlier, sumOf } from "../../../base/numbers/rounding.js";
import { Annealing } from "../../shared/optimizing/annealing.js";
import { type Effort, type TimeSlice, whileOpen } from "../../shared/optimizing/rounds.js";
import { byLastLoads, byLateLoads, earliestEnd } from "./bounds.js";
import { nearestFirst } from "./nearest.js";
import { Reordering } from "./reordering.js";
import { type Found, type MayContinue, searchCalls } from "./search.js";
import { type Call, makespanOf, type Rules, type Situation } from "./situation.js";

/** Up to so many loads are searched all at once. */
const MAX_SEARCHED_LOADS = 16;

/** Of a larger input, at first this many last loads are searched: under a light load, they decide the makespan. */
export const TAIL = 6;

/**
 * Whether the search's bound holds for all schedules. With preemption and releases it may pay to carry a load
 * just so far as a wait allows, which is to no place that the search knows.
 */
function searchIsComplete({ position, loads }: Situation, { preemptive, capacity }: Rules): boolean {
  return (
    !preemptive ||
    capacity >= loads.length ||
    loads.every(({ release, at }) => release <= Math.abs(at - position))
  );
}

/** The best bound that searching the situation, or relaxations of it, gives; and the schedule from searching it. */
function searched(situation: Situation, rules: Rules, mayContinue: MayContinue): Found {
  const found = searchCalls(situation, rules, mayContinue);
  if (searchIsComplete(situation, rules)) return found;
  const released = { ...situation, loads: situation.loads.map((load) => ({ ...load, release: 0 })) };
  const relaxations = [
    searchCalls(situation, { ...rules, capacity: Infinity }, mayContinue),
    searchCalls(released, rules, mayContinue),
  ];
  return {
    ...found,
    bound: Math.max(...relaxations.map(({ bound }) => bound)),
    ending: [found, ...relaxations].find(({ ending }) => ending !== "done")?.ending ?? "done",
  };
}

const meanRide = ({ loads }: Situation): number =>
  sumOf(loads, ({ at, to }) => Math.abs(to - at) + Math.abs(at) / 4) / loads.length;

/** The best schedule known for a whole input and a lower bound, and the ways to bring them together. */
export class Narrowing {
  bound: number;
  method = "crossing and release bounds";
  private makespan: number;
  /** The number of last loads to be searched next, unless that has come to an end. */
  private tail: number | undefined;
  private isSearchedOut = false;
  /** The most last loads whose crossings have been counted, for every number up to that. */
  private counted = 0;
  /** The best schedule that puts no load down on the way. */
  private direct?: { readonly calls: readonly Call[]; readonly makespan: number };
  private annealing?: Annealing;

  constructor(
    private readonly situation: Situation,
    private readonly rules: Rules,
    public calls: readonly Call[],
  ) {
    const { length } = situation.loads;
    this.makespan = makespanOf(situation, calls, rules.closed);
    this.bound = Math.max(earliestEnd(situation, rules), byLateLoads(situation.loads, rules));
    this.tail = length <= MAX_SEARCHED_LOADS ? length : TAIL;
  }

  get isOpen(): boolean {
    return earlier(this.bound, this.makespan);
  }

  efforts(): Effort[] {
    const { length } = this.situation.loads;
    if (!this.isOpen || this.isSearchedOut) return [];
    const works = [
      this.reorder,
      ...(this.counted < length ? [this.count] : []),
      ...(this.tail ? [this.searchOn] : []),
    ];
    const efforts = works.map((work) => ({ weight: 300 + length, work: work.bind(this) }));
    return whileOpen(() => this.isOpen, efforts);
  }

  /** Searches the next tail. Says whether that got through. */
  search(mayContinue: MayContinue): boolean {
    const { situation, rules, tail = 0 } = this;
    const isWhole = tail === situation.loads.length;
    const part = { ...situation, loads: situation.loads.slice(-tail) };
    const found = searched(part, rules, mayContinue);
    if (isWhole) this.offer(found.calls);
    this.raise(
      found.bound,
      isWhole && searchIsComplete(part, rules) ? "A* search" : "A* search of a relaxation",
    );
    this.isSearchedOut = isWhole && found.ending === "done";
    if (found.ending !== "stopped") this.tail = found.ending === "full" || isWhole ? undefined : tail + 1;
    return found.ending === "done";
  }

  private searchOn(turn: TimeSlice): void {
    const goesOn = (): boolean => turn.goesOn(100 + 12 * (this.tail ?? 0) ** 2);
    while (this.isOpen && this.tail && goesOn() && this.search(goesOn));
  }

  private count(turn: TimeSlice): void {
    const { loads } = this.situation;
    while (this.counted < loads.length && turn.goesOn(60 * this.counted))
      this.raise(byLastLoads(loads, ++this.counted, this.rules), "crossing and release bounds");
  }

  private reorder(turn: TimeSlice): void {
    const { situation, rules } = this;
    const keep = (calls: readonly Call[]): void => {
      const makespan = this.offer(calls);
      if (makespan <= (this.direct?.makespan ?? Infinity)) this.direct = { calls, makespan };
    };
    if (!this.direct)
      keep(
        this.calls.length === 2 * situation.loads.length ? this.calls : nearestFirst(situation, rules).calls,
      );
    this.annealing ??= new Annealing(0.2 * meanRide(situation));
    this.annealing.run(new Reordering(situation, rules, this.direct?.calls ?? [], keep), turn);
  }

  private offer(calls: readonly Call[]): number {
    const makespan = makespanOf(this.situation, calls, this.rules.closed);
    if (makespan < this.makespan) [this.calls, this.makespan] = [calls, makespan];
    return makespan;
  }

  private raise(bound: number, method: string): void {
    if (bound > this.bound) [this.bound, this.method] = [bound, method];
  }
}
