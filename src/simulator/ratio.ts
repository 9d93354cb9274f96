import { nearlyEqual } from "../support/tolerance.js";
import type { Interval } from "./optimum.js";
import type { Problem } from "./problem.js";

/** 0/0 is 1, x/0 is infinite, and two sums that differ only by rounding give exactly 1. */
export function quotient(numerator: number, denominator: number): number {
  return nearlyEqual(numerator, denominator) ? 1 : numerator / denominator;
}

/** ALG/OPT for a cost, and OPT/ALG for a profit. */
export function ratioOf(objective: Problem["objective"], value: number, optimum: Interval): Interval {
  return objective === "min"
    ? { lower: quotient(value, optimum.upper), upper: quotient(value, optimum.lower) }
    : { lower: quotient(optimum.lower, value), upper: quotient(optimum.upper, value) };
}
