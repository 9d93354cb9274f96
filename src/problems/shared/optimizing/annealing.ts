import { createRandom, type Random } from "../../../simulator/random.js";
import type { TimeSlice } from "./rounds.js";

/** A solution that local search changes in place. */
export interface Walk {
  readonly cost: number;
  /** Draws a change, and makes it unless it adds more than `allowed` to the cost. Returns the work that this took. */
  step(allowed: number, random: Random): number;
  /** Makes the solution as it stands the best known, if it is. */
  keep(): void;
}

/** A size for a change: mostly 0 or 1, and now and then a few more. */
export const few = (random: Random): number => Math.floor(random.exponential(1.6));

/** The temperature falls in so many stages, to this share of what it was. */
const STAGES = 60;
const COLDEST = 0.02;

/** Simulated annealing (Kirkpatrick, Gelatt and Vecchi), cooled once in each turn. */
export class Annealing {
  private readonly random = createRandom(1, "annealing");

  /** `heat` is what a change for the worse typically adds. It is corrected from turn to turn. */
  constructor(private heat: number) {}

  /** The walk must start at the best solution known. */
  run(walk: Walk, turn: TimeSlice): void {
    const { random } = this;
    const start = walk.cost;
    let least = start;
    for (let stage = 1, goesOn = true; goesOn; stage++) {
      const temperature = this.heat * COLDEST ** turn.progress;
      do goesOn = turn.goesOn(20 + walk.step(random.exponential(temperature), random));
      while (goesOn && turn.progress * STAGES < stage);
      if (walk.cost < least) walk.keep();
      least = Math.min(least, walk.cost);
    }
    // A walk that ends above its start had too little time for such heat. One that ends there had too little heat to get away.
    if (least >= start) this.heat *= walk.cost > start + this.heat / 4 ? 0.6 : 1.3;
  }
}
