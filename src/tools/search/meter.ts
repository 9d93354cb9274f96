import type { Judge } from "./landscape.js";

/** What finishing a winner may spend. */
export interface Allowance {
  /** In runs on a short input. */
  readonly evaluations: number;
  /** Whether to stop before that is spent. */
  isOver(): boolean;
}

/** Evaluates candidates from outside the annealing, which may be illegal, until an allowance is spent. */
export class Meter<C> {
  private spent = 0;

  constructor(
    private readonly landscape: Judge<C>,
    private readonly allowance: Allowance,
  ) {}

  get isSpent(): boolean {
    return this.spent > this.allowance.evaluations || this.allowance.isOver();
  }

  charge(cost: number): void {
    this.spent += cost;
  }

  /** The candidate's ratio, or a lower one if that is below `least`. */
  ratio(candidate: C, least: number, isClose = false): number {
    const { landscape } = this;
    this.spent++;
    if (!landscape.isLegal(candidate)) return -Infinity;
    const { ratio, cost } = ((isClose && landscape.recheck) || landscape.evaluate)(candidate, least);
    this.spent += cost - 1;
    return ratio;
  }
}
