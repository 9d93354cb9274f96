import { InternalError, messageOf, show } from "./errors.js";
import type { Instance, Model, Problem } from "./problem.js";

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
  return expectValue(problem, problem.check(instance, solution, side));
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
