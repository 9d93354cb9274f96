import { concatMap, from, type Observable, type OperatorFunction, of, tap } from "rxjs";
import { InputError } from "./errors.js";
import type { EndEvent } from "./events.js";
import { Feed } from "./feed.js";
import { onceEach, warnOnConsole } from "./instance.js";
import { playMatch } from "./match.js";
import { type Supply, supply } from "./moves.js";
import { andThen, boundOptimum, type OptimumOptions } from "./optimum.js";
import { endsOf, eventsOf, type PlayOptions } from "./play.js";
import { expectPlayer, expectSupport } from "./player.js";
import type { Policy } from "./policy.js";
import type { Model } from "./problem.js";
import { DEFAULT_SEED } from "./random.js";
import { type RunResult, resultOf } from "./result.js";
import { prefixEnds } from "./running-ratio.js";

/** The options of `play` with several policies, and those of the optimum. */
export interface CompareOptions<M extends Model>
  extends Omit<PlayOptions<M>, "policy" | "adaptive">,
    OptimumOptions {
  readonly policies: readonly Policy<NoInfer<M>>[];
  /** Whether to give results for growing prefixes too, as `runningRatio` does. The time limit is then 0 by default. */
  readonly running?: boolean | { readonly every: number };
}

const oneInputEach = (): InputError =>
  new InputError(
    "an adaptive adversary gives each policy another input, so they cannot share a stream; use runTrials",
  );

/**
 * Plays several policies on one stream of requests, which is subscribed to once, and compares them with one optimum.
 * It emits their results as a list, in the order of the policies.
 *
 * @example
 * movesOf(binPacking, weibull)
 *   .pipe(comparePolicies({ problem: binPacking, policies: [firstFit, bestFit] }))
 *   .subscribe((results) => console.log(results.map(({ policy, ratio }) => [policy, ratio])));
 */
export function comparePolicies<M extends Model>(
  options: CompareOptions<M>,
): OperatorFunction<M["written"], RunResult<M>[]> {
  const { problem, policies, running, seed = DEFAULT_SEED, timeLimit = running ? 0 : undefined } = options;
  if (!(policies?.length > 0)) throw new InputError("comparePolicies needs at least one policy");
  for (const policy of policies) expectPlayer(policy, "policy", problem);
  const warn = onceEach(options.warn ?? warnOnConsole);
  const prefixes = running ? prefixEnds<M>(running === true ? undefined : running.every) : endsOf<M>;

  function requestsOf(source: Observable<M["written"]>): Supply<M> {
    const { moves, input } = supply(problem, source, { ...options, warn });
    if (input instanceof Feed && input.adaptive) throw oneInputEach();
    for (const policy of policies)
      expectSupport(policy, (input instanceof Feed ? input : input.instance).setup);
    const refuseWait = (move: unknown): void => {
      if ("until" in Object(move) || "reveal" in Object(move)) throw oneInputEach();
    };
    return { moves: moves.pipe(tap(refuseWait)), input };
  }

  /** The first policy has played the stream. The others play the instance that it has left. */
  function resultsOf(first: EndEvent<M>): Observable<RunResult<M>[]> {
    const { instance, witness, adaptive } = first;
    const others = policies
      .slice(1)
      .map((policy) => ({ ...playMatch({ problem, policy, seed, input: first, warn }), adaptive }));
    const results = andThen(boundOptimum(problem, instance, { ...options, timeLimit }, witness), (optimum) =>
      [first, ...others].map((end) => resultOf(end, optimum)),
    );
    return results instanceof Promise ? from(results) : of(results);
  }

  return (source) =>
    eventsOf({ problem, policy: policies[0], seed, warn }, () => requestsOf(source)).pipe(
      prefixes,
      concatMap(resultsOf),
    );
}
