import type { Budget } from "../../../simulator/problem.js";

/** A stretch of a solver's time. Work is counted in passes of an inner loop, of about ten nanoseconds each. */
export interface TimeSlice {
  /** Counts some work, and says whether there is room for more. */
  goesOn(work: number): boolean;
  /** How much of the turn is used, from 0 to 1. */
  readonly progress: number;
}

/** One way of narrowing an interval. It keeps what it finds, and what it needs to go on in its next turn. */
export interface Effort {
  /** Its share of a round, beside the others. In the first round, a weight of 1 is about ten microseconds. */
  readonly weight: number;
  work(turn: TimeSlice): void;
}

/** The efforts, each of which skips its turn once another has closed the interval. */
export const whileOpen = (isOpen: () => boolean, efforts: readonly Effort[]): Effort[] =>
  efforts.map(({ weight, work }) => ({ weight, work: (turn) => isOpen() && work(turn) }));

const FIRST_ALLOWANCE = 1000;
const GROWTH = 3;
/** The clock is read once in so much work. */
const BETWEEN_READINGS = 5000;

/** A turn that ends after so much work, whatever the time. */
export function sliceOf(allowance: number): TimeSlice {
  return new TimedTurn(allowance, () => 0);
}

class TimedTurn implements TimeSlice {
  progress = 0;
  private done = 0;
  private readAt = 0;
  private timeUsed = 0;

  constructor(
    private readonly allowance: number,
    private readonly shareOfTimeUsed: () => number,
  ) {}

  goesOn(work: number): boolean {
    this.done += work;
    if (this.done >= this.readAt + BETWEEN_READINGS) {
      this.readAt = this.done;
      this.timeUsed = this.shareOfTimeUsed();
    }
    this.progress = Math.min(1, Math.max(this.done / this.allowance, this.timeUsed));
    return this.progress < 1;
  }
}

/**
 * Gives each effort a turn, in rounds of growing length, until none is left or the time is up. So no hard part takes the time of the
 * easy ones. Turns are measured in work, and by the clock only near the limit: what is proved well before it comes out the same on
 * every machine.
 */
export function inRounds(budget: Budget, effortsLeft: () => readonly Effort[]): void {
  for (let allowance = FIRST_ALLOWANCE; !budget.expired(); allowance *= GROWTH) {
    const efforts = effortsLeft();
    if (efforts.length === 0) return;
    let weightLeft = efforts.reduce((sum, { weight }) => sum + weight, 0);
    for (const effort of efforts) {
      if (budget.expired()) return;
      const left = budget.secondsLeft();
      const seconds = left * Math.min(1, effort.weight / weightLeft);
      const shareUsed = (): number => (budget.expired() ? 1 : (left - budget.secondsLeft()) / seconds || 0);
      effort.work(new TimedTurn(allowance * effort.weight, shareUsed));
      weightLeft -= effort.weight;
    }
  }
}
