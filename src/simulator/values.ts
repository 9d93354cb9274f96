import { nearlyEqual } from "../base/numbers/rounding.js";
import type { Instance, Interval, Model } from "./contracts.js";
import { InternalError, messageOf, show } from "./errors.js";
import { offlineInstanceOf } from "./offline.js";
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

/** The end of an optimum that a solution reaches, against which a lower bound is measured. */
export const reachedEnd = ({ objective }: Problem, { lower, upper }: Interval): number =>
  objective === "min" ? upper : lower;

/** The end that no solution beats, against which a policy's guarantee is measured. */
export const provedEnd = ({ objective }: Problem, { lower, upper }: Interval): number =>
  objective === "min" ? lower : upper;

/** Without this guard, a forgotten `return` would pass every comparison. */
export function expectValue({ id }: Pick<Problem, "id">, value: unknown): number {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  throw new InternalError(`the value of a solution of ${id} must be a number, got ${show(value)}`);
}

/** The checker's value of a solution. */
export function scoreOf<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  solution: M["solution"],
  side: "online" | "offline",
): number {
  const own = side === "offline" ? offlineInstanceOf(problem, instance) : instance;
  return expectValue(problem, problem.check(own, solution, side));
}

/** The same for what the referee has allowed, which the checker has no right to refuse. */
export function scorePlayed<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  solution: M["solution"],
  side: "online" | "offline" = "online",
): number {
  try {
    return scoreOf(problem, instance, solution, side);
  } catch (cause) {
    if (cause instanceof InternalError) throw cause;
    throw new InternalError(
      `the checker of ${problem.id} refuses what its referee allowed: ${messageOf(cause)}`,
      { cause },
    );
  }
}
