/** Two doubles count as equal when they differ by at most this share of the larger one. */
export const TOLERANCE = 1e-12;

/** `scale` is for numbers that carry the rounding error of a larger one, as a position does of a time. */
export function nearlyEqual(a: number, b: number, scale = 0): boolean {
  if (a === b) return true;
  const gap = Math.abs(a - b);
  return gap < Infinity && gap <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b), scale);
}

export function atMost(a: number, b: number, scale = 0): boolean {
  return a <= b || nearlyEqual(a, b, scale);
}

/** Strictly less, by more than rounding explains. */
export function below(a: number, b: number, scale = 0): boolean {
  return !atMost(b, a, scale);
}

/** What rounding may add to a measured ratio, or take from it, when it is held against a stated bound. */
export const ROUNDING = 1e-9;

/** A running sum with Neumaier's compensation, whose error does not grow with the number of terms. */
export class Total {
  private sum = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
  }

  get value(): number {
    return this.sum + this.lost;
  }
}

export function sumOf<T>(items: Iterable<T>, term: (item: T) => number): number {
  const total = new Total();
  for (const item of items) total.add(term(item));
  return total.value;
}

/** Four to eight steps between neighbouring doubles, as a share of their size. */
const FEW_STEPS = 2 ** -50;

/** The margin for long chains of sums stops growing here, so that it never comes near the units of a real log. */
const WIDEST_MARGIN = 1e-7;

/** How far apart two readings of a clock near `time` may be, and still be one instant. */
export function instant(time: number): number {
  const reading = Math.abs(time);
  return reading * TOLERANCE <= WIDEST_MARGIN
    ? reading * TOLERANCE
    : Math.max(WIDEST_MARGIN, reading * FEW_STEPS);
}

/**
 * Whether only rounding tells two times apart. Durations and positions that were read off the clock give its reading as
 * `at`.
 *
 * @example
 * sameInstant(0.1 + 0.2, 0.3); // true
 */
export function sameInstant(a: number, b: number, at = 0): boolean {
  if (a === b) return true;
  const gap = Math.abs(a - b);
  return gap < Infinity && gap <= instant(Math.max(Math.abs(a), Math.abs(b), at));
}

/**
 * Whether `a` is before `b`, or at the same instant.
 *
 * @example
 * noLater(0.1 + 0.2, 0.3); // true
 */
export function noLater(a: number, b: number, at = 0): boolean {
  return a <= b || sameInstant(a, b, at);
}

/**
 * Whether `a` is before `b` by more than an instant.
 *
 * @example
 * earlier(0.3, 0.1 + 0.2); // false
 */
export function earlier(a: number, b: number, at = 0): boolean {
  return !noLater(b, a, at);
}

/** How far a checker lets a time be off. It covers all that a referee may have taken for one instant. */
export const slack = (time: number): number => 4 * instant(time);

/** What rounding took from `end`, the sum of a time and a duration. Adding it to the next duration keeps a chain from drifting. */
export const lostIn = (start: number, duration: number, end: number): number => duration - (end - start);
