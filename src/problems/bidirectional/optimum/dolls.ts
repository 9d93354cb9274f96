import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import type { Bidirectional } from "../model.js";
import { branchOnConflicts, Timetable, type Trip } from "../timetable.js";

/** A run with more pairs times segments than this is not tried. */
const MAX_CHOICES = 20_000;

export const choicesAmong = (vessels: number, segments: number): number => (segments * vessels ** 2) / 4;

/**
 * Russian doll search (Verfaillie, Lemaître and Schiex): the last vessel of a run is solved alone, then the last two, and so on, each time
 * with the optima before as bounds. Where that gets too hard, a new run begins. Dropping vessels never hurts the others, so the optima of
 * runs that share no vessel add up to a lower bound.
 */
export class Dolls {
  /** For each index at which a run ends: the optima of its last vessels, the most of them first. */
  private readonly runs = new Map<number, number[]>();

  constructor(
    private readonly setup: Bidirectional["setup"],
    private readonly trips: readonly Trip[],
  ) {}

  /** By the best choice of runs. */
  get bound(): number {
    const upTo = [0];
    for (let to = 1; to <= this.trips.length; to++) {
      const optima = this.runs.get(to) ?? [];
      upTo.push(
        optima.reduce(
          (most, optimum, at) => Math.max(most, upTo[to - optima.length + at] + optimum),
          upTo[to - 1],
        ),
      );
    }
    return upTo[this.trips.length];
  }

  /**
   * Goes through the vessels once, each run with its share of the turn. `waits` has the waiting time of each in some schedule. If one run
   * takes in all vessels and that schedule is not the best, the entries of the best are returned.
   */
  extend(waits: readonly number[], turn: TimeSlice): readonly number[] | undefined {
    const { trips, setup } = this;
    for (let to = trips.length; to > 0 && turn.progress < 1; ) {
      const optima = this.runs.get(to) ?? [0];
      this.runs.set(to, optima);
      for (let from = to - optima.length - 1; from >= 0; from--) {
        if (choicesAmong(to - from, setup.segments.length) > MAX_CHOICES) break;
        const table = new Timetable(setup, trips.slice(from, to));
        const known = waits.slice(from, to).reduce((sum, wait) => sum + wait);
        const share = 1 - from / trips.length;
        let goesOn = turn.goesOn(10 * (table.choices.length + table.times.length));
        const step = (): boolean => {
          goesOn &&= turn.goesOn(150 + table.choices.length) && turn.progress < share;
          return goesOn;
        };
        const { waiting, times } = branchOnConflicts(table, known, step, [0, ...optima]);
        if (!goesOn) break;
        optima.unshift(waiting);
        if (optima.length === trips.length) return times;
      }
      to -= optima.length;
    }
    return undefined;
  }

  /** Whether the bound is the optimum. */
  get isComplete(): boolean {
    return this.runs.get(this.trips.length)?.length === this.trips.length;
  }
}
