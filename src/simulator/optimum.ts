import { nearlyEqual, sameInstant } from "../base/numbers/rounding.js";
import type { Interval } from "./contracts.js";
import { InputError, InternalError, messageOf } from "./errors.js";
import type { Scored } from "./events.js";
import { type InstanceInput, parseInstance } from "./instance.js";
import { DEFAULT_TIME_LIMIT } from "./limits.js";
import { offlineInstanceOf } from "./offline.js";
import { localOf, solutionFrom } from "./parts/origin.js";
import { type Budget, type Instance, type Model, NO_TIME, type Problem, type Solved } from "./problem.js";
import { scoreOf } from "./values.js";

/** What is proved about the optimum. It is exact where the two ends are equal. */
export interface Optimum<M extends Model = Model> extends Interval {
  readonly method: string;
  /** A checked solution, whose value is the interval's feasible end. */
  readonly solution: M["solution"];
}

/** What `findOptimum` takes beside the instance. */
export interface OptimumOptions {
  /** Seconds to spend beyond the cheap bounds. The default is 10. */
  readonly timeLimit?: number;
  /** Is told when a solver starts with its seconds, and returns what is to be called when that has ended. */
  onSolving?(seconds: number): () => void;
}

/** Compares values of one instance, allowing for rounding. */
export class Scales<M extends Model> {
  readonly magnitude: number;
  private readonly rounding: number;

  constructor(
    private readonly problem: Problem<M>,
    instance: Instance<M>,
  ) {
    this.magnitude = problem.scale?.(instance) ?? 0;
    this.rounding = problem.rounding?.(instance) ?? 0;
  }

  /** Whether these can be two ways of adding up one value. */
  private agree(one: number, other: number): boolean {
    return nearlyEqual(one, other, this.magnitude) || Math.abs(one - other) <= this.rounding;
  }

  private isBetter(one: number, other: number): boolean {
    return this.problem.objective === "min" ? one < other : one > other;
  }

  /** The interval between a feasible value and a proved bound. Only a finished proof lets rounding explain a gap. */
  between(
    { solution, value }: Scored<M>,
    { bound, method, unfinished }: Omit<Solved<M>, "solution">,
    finder: string,
  ): Optimum<M> {
    const hasGap = this.isBetter(bound, value);
    if (hasGap && unfinished ? sameInstant(value, bound) : this.agree(value, bound))
      return { lower: value, upper: value, method, solution };
    if (hasGap) return { lower: Math.min(value, bound), upper: Math.max(value, bound), method, solution };
    throw new InternalError(
      `${this.problem.id}: ${finder} reaches ${value}, beyond the proved bound ${bound}`,
    );
  }

  /** The optimum, narrowed by another feasible solution if that is better. */
  tighten(optimum: Optimum<M>, found: Scored<M>, finder: string): Optimum<M> {
    const { lower, upper } = optimum;
    const isCost = this.problem.objective === "min";
    const bound = isCost ? lower : upper;
    const held = isCost ? upper : lower;
    const isSame = lower === upper ? this.agree(found.value, held) : sameInstant(found.value, held);
    if (isSame || !this.isBetter(found.value, held)) return optimum;
    return this.between(
      found,
      { bound, method: `${optimum.method}; solution from ${finder}`, unfinished: true },
      finder,
    );
  }
}

/** Applies `next` at once to a plain value, and later to a promise. */
export function andThen<A, B>(value: A | Promise<A>, next: (value: A) => B): B | Promise<B> {
  return value instanceof Promise ? value.then(next) : next(value);
}

function budgetOf(seconds: number, incumbent: number | undefined): Budget {
  if (seconds === 0) return { expired: NO_TIME.expired, secondsLeft: NO_TIME.secondsLeft, incumbent };
  const deadline = performance.now() + 1000 * seconds;
  return {
    expired: () => performance.now() >= deadline,
    secondsLeft: () => Math.max(0, deadline - performance.now()) / 1000,
    incumbent,
  };
}

/** Calls `onEnd` however the work ends, at once or later. */
function whileShown<T>(onEnd: () => void, work: () => T | Promise<T>): T | Promise<T> {
  let answer: T | Promise<T> | undefined;
  try {
    answer = work();
    return answer instanceof Promise ? answer.finally(onEnd) : answer;
  } finally {
    if (!(answer instanceof Promise)) onEnd();
  }
}

/** Runs the model's solver and checks its answer. It stays synchronous where the solver does. */
export function boundOptimum<M extends Model>(
  problem: Problem<M>,
  given: Instance<M>,
  { timeLimit = DEFAULT_TIME_LIMIT, onSolving }: OptimumOptions,
  witness?: Scored<M>,
): Optimum<M> | Promise<Optimum<M>> {
  if (!(timeLimit >= 0)) throw new InputError(`the time limit must be at least 0 seconds, got ${timeLimit}`);
  const instance = offlineInstanceOf(problem, given);
  const budget = budgetOf(timeLimit, witness?.value);
  const { origin, instance: local } = localOf(problem.origin, instance) ?? { origin: 0, instance };
  const answer = onSolving
    ? whileShown(onSolving(timeLimit), () => problem.optimum(local, budget))
    : problem.optimum(local, budget);
  return andThen(answer, (solved: Solved<M>) => {
    let value: number;
    try {
      value = scoreOf(problem, local, solved.solution, "offline");
    } catch (cause) {
      if (cause instanceof InternalError) throw cause;
      throw new InternalError(`the solver of ${problem.id} is wrong: ${messageOf(cause)}`, { cause });
    }
    const solution = solutionFrom(problem.origin, origin, solved.solution);
    const optimum = new Scales(problem, local).between({ solution, value }, solved, "the solver");
    return witness ? new Scales(problem, instance).tighten(optimum, witness, "the adversary") : optimum;
  });
}

/** By the solver's cheap steps, whose result does not depend on the machine's speed. A search cannot wait for a promise. */
export function quickOptimum<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  witness?: Scored<M>,
): Optimum<M> {
  const optimum = boundOptimum(problem, instance, { timeLimit: 0 }, witness);
  if (optimum instanceof Promise)
    throw new InternalError(`the solver of ${problem.id} must answer at once when it is given no time`);
  return optimum;
}

/**
 * The offline optimum of an instance. A time limit widens the interval; it never guesses.
 *
 * @example
 * const { lower, upper, solution } = await findOptimum(binPacking, { requests: [{ size: 0.4 }, { size: 0.7 }] });
 */
export async function findOptimum<M extends Model>(
  problem: Problem<M>,
  instance: InstanceInput<NoInfer<M>>,
  options: OptimumOptions = {},
): Promise<Optimum<M>> {
  return boundOptimum(problem, parseInstance(problem, instance), options);
}
