import { InputError } from "./errors.js";
import type { Scored } from "./events.js";
import { counted } from "./format.js";
import type { Instance, Model, Problem, Solved } from "./problem.js";
import { continuations, Replay } from "./replay.js";
import { scorePlayed } from "./score.js";

/** The most steps of trying every decision. It is no time limit, so that every machine refuses the same inputs. */
export const MAX_EXHAUSTIVE_STEPS = 2_000_000;

export const EXHAUSTIVE = "every sequence of decisions";

/** An input has more sequences of decisions than can be tried. */
export class TooManyDecisions extends InputError {
  constructor({ problem, requests }: Instance) {
    const size = counted(requests.length, "request");
    super(
      `${problem} finds its optimum by trying every sequence of decisions, and this input of ${size} has too many; use a shorter input, or give the problem an optimum`,
    );
  }
}

/** What each sequence of listed decisions makes of an input. */
export function* everyPlay<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  side: "online" | "offline",
  maxSteps = MAX_EXHAUSTIVE_STEPS,
): Generator<Scored<M>> {
  let steps = 0;
  for (const [, { solution, widths }] of continuations<M, { solution: M["solution"]; widths: number[] }>(
    [],
    (choices) => {
      const replay = new Replay(problem, instance.setup, choices);
      replay.release(instance.requests);
      return { solution: replay.finish(), widths: replay.widths };
    },
  )) {
    steps += Math.max(instance.requests.length, widths.length);
    if (steps > maxSteps) throw new TooManyDecisions(instance);
    yield { solution, value: scorePlayed(problem, instance, solution, side) };
  }
}

export function bestOf<T extends { readonly value: number }>(
  objective: Problem["objective"],
  all: Iterable<T>,
): T {
  let best: T | undefined;
  for (const each of all)
    if (!best || (objective === "min" ? each.value < best.value : each.value > best.value)) best = each;
  return best as T;
}

/** The default optimum: the best that a policy can do if it knows the input. As a method, it serves a changed copy of a problem too. */
export function bestOfAllDecisions<M extends Model>(this: Problem<M>, instance: Instance<M>): Solved<M> {
  const { solution, value } = bestOf(this.objective, everyPlay(this, instance, "offline"));
  return { solution, bound: value, method: EXHAUSTIVE };
}

const exhaustive = new WeakSet<object>([bestOfAllDecisions]);

/** Marks another way of trying every decision. */
export function asExhaustive<Solver extends object>(solver: Solver): Solver {
  exhaustive.add(solver);
  return solver;
}

/** Whether a problem has no solver of its own. */
export const isExhaustive = ({ optimum }: Problem): boolean => exhaustive.has(optimum);
