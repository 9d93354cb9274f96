// A solution has only the packets that got through. For its picture, the referee notes beside it what else was tried.

/** A transmission that a jam has ended at the time `end`. */
export interface Spoilt {
  readonly packet: number;
  readonly start: number;
  readonly end: number;
}

/** By the solution, as the referee has returned it. */
export const spoiltIn = new WeakMap<object, readonly Spoilt[]>();
