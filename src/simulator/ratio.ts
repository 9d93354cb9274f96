import { nearlyEqual } from "../base/numbers/tolerance.js";
import type { Interval } from "./optimum.js";
import type { Problem } from "./problem.js";

/** 0/0 is 1, x/0 is infinite, and two sums that differ only by rounding give exactly 1. */
export function quotient(numerator: number, denominator: number, scale = 0): number {
  return nearlyEqual(numerator, denominator, scale) ? 1 : numerator / denominator;
}

/** ALG/OPT for a cost, and OPT/ALG for a profit. */
export function ratioOf(
  objective: Problem["objective"],
  value: number,
  optimum: Interval,
  scale = 0,
): Interval {
  return objective === "min"
    ? { lower: quotient(value, optimum.upper, scale), upper: quotient(value, optimum.lower, scale) }
    : { lower: quotient(optimum.lower, value, scale), upper: quotient(optimum.upper, value, scale) };
}
