import { continuations } from "../base/enumeration.js";
import { nearlyEqual } from "../base/numbers/rounding.js";
import { counted } from "../base/text.js";
import { InputError } from "../simulator/errors.js";
import type { Scored } from "../simulator/events.js";
import {
  type Budget,
  type Instance,
  type Model,
  NO_TIME,
  type Problem,
  type Solved,
} from "../simulator/problem.js";
import { scorePlayed } from "../simulator/values.js";
import { listDecisions } from "./games/choices.js";
import { type Picked, picking, Replay } from "./games/replay.js";
import { asWidened, isRefusal, judgesDecisions, unlistedBeside, wideningOf } from "./games/unlisted.js";

/** The most steps of trying every decision. It is no time limit, so that every machine refuses the same inputs. */
export const MAX_EXHAUSTIVE_STEPS = 2_000_000;

const STEPS_BEYOND_LIST = 100_000;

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
  const play = (choices: readonly Picked[]): { widths: number[]; scored?: Scored<M> } => {
    const replay = new Replay(problem, instance.setup, picking(problem, choices));
    try {
      replay.release(instance.requests);
      const solution = replay.finish();
      return {
        widths: replay.widths,
        scored: { solution, value: scorePlayed(problem, instance, solution, side) },
      };
    } catch (error) {
      if (isRefusal(problem, error)) return { widths: replay.widths };
      throw error;
    }
  };
  let steps = 0;
  for (const [, { widths, scored }] of continuations([], play)) {
    steps += Math.max(instance.requests.length, widths.length);
    if (steps > maxSteps) throw new TooManyDecisions(instance);
    if (scored) yield scored;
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

/** The plays with further decisions than the listed ones, as far as they get in so many steps, and whether that was all. */
function playsBeyondList<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
): [Scored<M>[], boolean] {
  const decisions = asWidened((view: M["view"], setup: M["setup"]) => {
    const listed = listDecisions(problem, view, setup);
    return [...listed, ...unlistedBeside(listed, view, setup).likely];
  });
  const plays: Scored<M>[] = [];
  try {
    for (const play of everyPlay({ ...problem, decisions }, instance, "offline", STEPS_BEYOND_LIST))
      plays.push(play);
    return [plays, true];
  } catch (error) {
    if (error instanceof TooManyDecisions) return [plays, false];
    throw error;
  }
}

export const unlistedDoesBetter = (id: string, value: number): InputError =>
  new InputError(
    `${id} allows decisions that it does not list, and with those an input has the value ${value}; list them all, or give the problem an optimum`,
  );

/**
 * The default optimum: the best that a policy can do if it knows the input. As a method, it serves a changed copy of a problem too.
 * Where it is given time, it offers the referee decisions that are not listed as well.
 */
export function bestOfAllDecisions<M extends Model>(
  this: Problem<M>,
  instance: Instance<M>,
  budget: Budget = NO_TIME,
): Solved<M> {
  let best = bestOf(this.objective, everyPlay(this, instance, "offline"));
  const isDoubted = !budget.expired() && !this.anyPolicy && !wideningOf(this);
  if (isDoubted && judgesDecisions(this, instance.setup, instance.requests)) {
    const [plays, isAll] = playsBeyondList(this, instance);
    const beyond = bestOf(this.objective, [best, ...plays]);
    if (!nearlyEqual(beyond.value, best.value)) {
      if (!isAll) throw unlistedDoesBetter(this.id, beyond.value);
      best = beyond;
    }
  }
  return { solution: best.solution, bound: best.value, method: EXHAUSTIVE };
}

const exhaustive = new WeakSet<object>([bestOfAllDecisions]);

/** Marks another way of trying every decision. */
export function asExhaustive<Solver extends object>(solver: Solver): Solver {
  exhaustive.add(solver);
  return solver;
}

/** Whether a problem has no solver of its own. */
export const isExhaustive = ({ optimum }: Problem): boolean => exhaustive.has(optimum);
