import { nearlyEqual } from "../support/tolerance.js";
import { InputError, InternalError, messageOf } from "./errors.js";
import type { Scored } from "./events.js";
import { type InstanceInput, parseInstance } from "./instance.js";
import { DEFAULT_TIME_LIMIT } from "./limits.js";
import type { Budget, Instance, Model, Problem, Solved } from "./problem.js";

export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

/** What is proved about the optimum. It is exact where the two ends are equal. */
export interface Optimum<M extends Model = Model> extends Interval {
  readonly method: string;
  /** A checked solution, whose value is the interval's feasible end. */
  readonly solution: M["solution"];
}

export interface OptimumOptions {
  /** Seconds to spend beyond the cheap bounds. The default is 10. */
  readonly timeLimit?: number;
}

/** Compares values of one instance, allowing for rounding. */
export class Scales<M extends Model> {
  readonly magnitude: number;

  constructor(
    private readonly problem: Problem<M>,
    instance: Instance<M>,
  ) {
    this.magnitude = problem.scale?.(instance) ?? 0;
  }

  /** The interval between a feasible value and a proved bound. */
  between({ solution, value }: Scored<M>, bound: number, method: string, finder: string): Optimum<M> {
    if (nearlyEqual(value, bound, this.magnitude)) return { lower: value, upper: value, method, solution };
    const [lower, upper] = this.problem.objective === "min" ? [bound, value] : [value, bound];
    if (lower < upper) return { lower, upper, method, solution };
    throw new InternalError(
      `${this.problem.id}: ${finder} reaches ${value}, beyond the proved bound ${bound}`,
    );
  }

  /** The optimum, narrowed by another feasible solution if that is better. */
  tighten(optimum: Optimum<M>, found: Scored<M>, finder: string): Optimum<M> {
    const minimises = this.problem.objective === "min";
    const [bound, held] = minimises ? [optimum.lower, optimum.upper] : [optimum.upper, optimum.lower];
    if (nearlyEqual(found.value, held, this.magnitude) || found.value < held !== minimises) return optimum;
    return this.between(found, bound, `${optimum.method}; solution from ${finder}`, finder);
  }
}

/** Applies `next` at once to a plain value, and later to a promise. */
export function andThen<A, B>(value: A | Promise<A>, next: (value: A) => B): B | Promise<B> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Runs the model's solver and checks its answer. It stays synchronous where the solver does. */
export function boundOptimum<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  { timeLimit = DEFAULT_TIME_LIMIT }: OptimumOptions,
  witness?: Scored<M>,
): Optimum<M> | Promise<Optimum<M>> {
  if (!(timeLimit >= 0)) throw new InputError(`the time limit must be at least 0 seconds, got ${timeLimit}`);
  const deadline = performance.now() + 1000 * timeLimit;
  const budget: Budget = {
    expired: () => performance.now() >= deadline,
    secondsLeft: () => Math.max(0, deadline - performance.now()) / 1000,
    incumbent: witness?.value,
  };
  return andThen(problem.optimum(instance, budget), ({ solution, bound, method }: Solved<M>) => {
    let value: number;
    try {
      value = problem.check(instance, solution, "offline");
    } catch (cause) {
      throw new InternalError(`the solver of ${problem.id} is wrong: ${messageOf(cause)}`, { cause });
    }
    const scales = new Scales(problem, instance);
    const optimum = scales.between({ solution, value }, bound, method, "the solver");
    return witness ? scales.tighten(optimum, witness, "the adversary") : optimum;
  });
}

/** The offline optimum of an instance. A time limit widens the interval; it never guesses. */
export async function findOptimum<M extends Model>(
  problem: Problem<M>,
  instance: InstanceInput<NoInfer<M>>,
  options: OptimumOptions = {},
): Promise<Optimum<M>> {
  return boundOptimum(problem, parseInstance(problem, instance), options);
}
