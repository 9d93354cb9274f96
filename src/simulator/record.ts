import { concatMap, from, lastValueFrom, type Observable, type OperatorFunction, of } from "rxjs";
import type { EndEvent, PlayEvent } from "./events.js";
import { andThen, boundOptimum, type OptimumOptions } from "./optimum.js";
import { endsOf } from "./play.js";
import type { Model } from "./problem.js";
import { type RunResult, resultOf } from "./result.js";
import { type SimulateOptions, simulate } from "./simulate.js";

/** Compares a finished run with the optimum, synchronously where the solver allows. */
export function compareWithOptimum<M extends Model>(
  end: EndEvent<M>,
  options: OptimumOptions,
): Observable<RunResult<M>> {
  const optimum = boundOptimum(end.problem, end.instance, options, end.witness);
  const result = andThen(optimum, (found) => resultOf(end, found));
  return result instanceof Promise ? from(result) : of(result);
}

/**
 * The recorder: turns the events of a run into its result.
 *
 * @example
 * simulate({ problem: binPacking, policy: firstFit, adversary: yao })
 *   .pipe(record({ timeLimit: 1 }))
 *   .subscribe(({ ratio }) => console.log(ratio));
 */
export function record<M extends Model>(
  options: OptimumOptions = {},
): OperatorFunction<PlayEvent<M>, RunResult<M>> {
  return (events) => endsOf(events).pipe(concatMap((end) => compareWithOptimum(end, options)));
}

/** The options of `simulate`, and the time that the optimum may take. */
export interface RunOptions<M extends Model> extends SimulateOptions<M>, OptimumOptions {}

/**
 * Plays one run and compares it with the optimum. The `adversary` may also be an instance, or a list or stream of requests.
 *
 * @example
 * const { value, optimum, ratio } = await run({ problem: binPacking, policy: firstFit, adversary: yao });
 */
export function run<M extends Model>(options: RunOptions<M>): Promise<RunResult<M>> {
  return lastValueFrom(simulate(options).pipe(record(options)));
}
