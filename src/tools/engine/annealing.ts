import type { Random } from "../../simulator/random.js";
/** How a chain cools. A temperature is a share of the score. */
export interface Cooling {
  readonly steps: number;
  readonly hottest: number;
  readonly coldest: number;
  readonly random: Random;
}

/** One chain of simulated annealing, towards higher scores. Whoever owns it proposes the neighbours. */
export class Annealer<State extends { readonly score: number }> {
  current?: State;
  best?: State;
  /** The steps taken, of which a slow evaluation counts as several. */
  spent = 0;

  constructor(
    private readonly cooling: Cooling,
    private readonly isBetter: (one: State, other: State) => boolean = (one, other) =>
      one.score > other.score,
  ) {}

  get isOver(): boolean {
    return this.spent >= this.cooling.steps;
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.spent / this.cooling.steps;
  }

  /**
   * Draws the least score at which the chain moves to its next neighbour. Drawn beforehand, it lets an evaluation stop early.
   * A `handicap` raises it by so many temperatures.
   */
  drawThreshold(handicap = 0): number {
    if (!this.current) return -Infinity;
    const { hottest, coldest, random } = this.cooling;
    const temperature = hottest * Math.exp(Math.log(coldest / hottest) * this.progress ** 2);
    const { score } = this.current;
    const fall = Math.abs(score) * temperature * (random.exponential(1) - handicap);
    return score === -Infinity ? score : score - fall;
  }

  isRecord(state: State): boolean {
    return !this.best || this.isBetter(state, this.best);
  }

  /** Takes a step that has cost so much. Without a neighbour, the chain stays where it is. */
  step(cost: number, next?: State, threshold = -Infinity): void {
    this.spent = Math.min(this.spent + cost, this.cooling.steps);
    if (next && next.score >= threshold) this.current = next;
    if (next && this.isRecord(next)) this.best = next;
  }
}
