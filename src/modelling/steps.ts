import { type Budget, NO_TIME } from "../simulator/problem.js";

/** Asks a search whether it may take another step: `free` steps in any case, and then while the time lasts. */
export function stepsWithin(free: number, budget: Budget = NO_TIME): () => boolean {
  let [steps, isOver] = [0, false];
  return () => {
    if (steps++ >= free && (steps - free) % 64 === 1) isOver ||= budget.expired();
    return !isOver;
  };
}
