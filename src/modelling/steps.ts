import { type Budget, NO_TIME } from "../simulator/problem.js";

/**
 * Asks whether a solver may take another step: `free` steps in any case, so that small inputs are solved even with no time
 * to spend, and then while the time lasts.
 *
 * @example
 * const goesOn = stepsWithin(100_000, budget);
 * while (goesOn()) improve();
 */
export function stepsWithin(free: number, budget: Budget = NO_TIME): () => boolean {
  let [steps, isOver] = [0, false];
  return () => {
    if (steps++ >= free && (steps - free) % 64 === 1) isOver ||= budget.expired();
    return !isOver;
  };
}
