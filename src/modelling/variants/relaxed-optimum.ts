// Under a further rule, the original's solver solves a relaxation. Its bound still holds, and its solution may not.
import { nearlyEqual } from "../../base/numbers/rounding.js";
import { Infeasible, InputError, RuleViolation } from "../../simulator/errors.js";
import type { Scored } from "../../simulator/events.js";
import { andThen } from "../../simulator/optimum.js";
import type { Policy } from "../../simulator/policy.js";
import type { Budget, Instance, Model, Problem, Solved } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import { playPlainly } from "../../simulator/run.js";
import { bestOf, EXHAUSTIVE, everyPlay } from "../exhaustive.js";
import { MOST_LISTED, type RuledProblem } from "./added-rules.js";

/** So many sequences of decisions are tried even with no time to spend. */
const FREE_PLAYS = 20;

function scored(problem: Problem, instance: Instance, solution: unknown): Scored<Model> | undefined {
  try {
    return { solution, value: problem.check(instance, solution, "offline") };
  } catch (error) {
    if (error instanceof Infeasible) return undefined;
    throw error;
  }
}

/** The best of the solutions that policies find within the rule. */
function byPolicies(problem: Problem, instance: Instance, policies: readonly Policy[]): Scored<Model> {
  const input = { instance, source: "", randomInput: false };
  const found = policies.flatMap((policy) => {
    try {
      return (
        scored(problem, instance, playPlainly({ problem, policy, seed: DEFAULT_SEED }, input).solution) ?? []
      );
    } catch (error) {
      if (error instanceof RuleViolation || error instanceof InputError) return [];
      throw error;
    }
  });
  if (found.length > 0) return bestOf(problem.objective, found);
  throw new InputError(
    `no offline solution was found that keeps the rule of ${problem.id}; give the variant an optimum`,
  );
}

function withinRule(
  { problem, isEndless }: RuledProblem,
  instance: Instance,
  budget: Budget,
  { bound, method }: Solved<Model>,
): Solved<Model> | undefined {
  if (!problem.decisions) return undefined;
  let [best, plays]: [Scored<Model> | undefined, number] = [undefined, 0];
  const open = (): Solved<Model> | undefined =>
    best && {
      solution: best.solution,
      bound,
      method: `${method}, without the further rule`,
      unfinished: true,
    };
  for (const play of everyPlay(problem, instance, "offline", Infinity)) {
    best = bestOf(problem.objective, [best ?? play, play]);
    const isOver = instance.requests.length > MOST_LISTED || (++plays >= FREE_PLAYS && budget.expired());
    if (isOver || nearlyEqual(best.value, bound)) return open();
  }
  // Where a policy has more power than the optimum, or more decisions than were tried, its best play proves nothing.
  if (!best || problem.augmented || problem.anyPolicy || isEndless()) return open();
  return { solution: best.solution, bound: best.value, method: EXHAUSTIVE };
}

/** `policies` give a solution where there is no other way to one. */
export function relaxedOptimum(
  base: Problem,
  ruled: RuledProblem,
  policies: readonly Policy[],
): Problem["optimum"] {
  const { problem } = ruled;
  return (instance, budget) =>
    andThen(base.optimum(instance, budget), (relaxed) => {
      if (scored(problem, instance, relaxed.solution)) return relaxed;
      return (
        withinRule(ruled, instance, budget, relaxed) ?? {
          solution: byPolicies(problem, instance, policies).solution,
          bound: relaxed.bound,
          method: `${relaxed.method}, without the further rule`,
          unfinished: true,
        }
      );
    });
}
