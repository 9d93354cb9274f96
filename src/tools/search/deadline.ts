// A search counts its work, so that every machine gives the same answer. But a count cannot foresee a policy or a solver that
// takes cubic or exponential time on an adversary's long input. Work on such inputs therefore has a time limit as well.

/** The least seconds for the variations of one adversary, for a chain that goes on from its input, and for finishing that. */
export const SECONDS = { variations: 4, chain: 3, finishing: 6 };

export const HURRIED =
  "the runs on an adversary's input were slow, so the work on it was cut short; a faster machine may find a worse input";

export class Deadline {
  /** Whether the time has been found to be up. */
  hasPassed = false;
  private readonly deadline: number;

  constructor(seconds: number) {
    this.deadline = performance.now() + 1000 * seconds;
  }

  get secondsLeft(): number {
    return Math.max(0, this.deadline - performance.now()) / 1000;
  }

  readonly isOver = (): boolean => {
    this.hasPassed ||= performance.now() > this.deadline;
    return this.hasPassed;
  };
}
