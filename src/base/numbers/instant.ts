import { TOLERANCE } from "./tolerance.js";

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
