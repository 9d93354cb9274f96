import { lastValueFrom, type Observable } from "rxjs";
import type { Adversary } from "./adversary.js";
import { expectCount, InputError } from "./errors.js";
import type { EndEvent, PlayEvent } from "./events.js";
import { onceEach, sealInstance, type Warn, warnOnConsole } from "./instance.js";
import { type Match, streamOf } from "./match.js";
import type { SetupInput } from "./offline.js";
import { type OnMatch, withOnMatch } from "./on-match.js";
import { boundOptimum, type Optimum, type OptimumOptions } from "./optimum.js";
import { endsOf } from "./play.js";
import type { Policy } from "./policy.js";
import type { Predictor } from "./predictor.js";
import type { Instance, Model, Problem } from "./problem.js";
import { createRandom, DEFAULT_SEED, type Seed, trialSeed } from "./random.js";
import { type RunResult, resultOf } from "./result.js";
import {
  awaitInstance,
  type FixedInput,
  type FixedSource,
  fixInput,
  isAdversary,
  predicted,
} from "./sources.js";

/** The policies and the input of `runTrials`, and how often they play. */
export interface TrialsOptions<M extends Model> extends OptimumOptions {
  readonly problem: Problem<M>;
  readonly policies: readonly Policy<NoInfer<M>>[];
  readonly adversary: Adversary<NoInfer<M>> | FixedSource<NoInfer<M>>;
  readonly setup?: SetupInput<NoInfer<M>>;
  /** The default is 1. */
  readonly trials?: number;
  readonly seed?: Seed;
  /** Whether each trial puts the requests in a random order. */
  readonly shuffle?: boolean;
  /** Fills in the predictions of the requests, after any shuffle. */
  readonly predictor?: Predictor<NoInfer<M>>;
  readonly warn?: Warn;
  /** @deprecated To follow a run, use `play`; to follow the trials, `watchTrials`. */
  readonly onMatch?: OnMatch;
}

/** The requests in the order that lists their old indexes. */
export function inOrder<M extends Model>(
  problem: Problem<M>,
  requests: readonly M["request"][],
  order: readonly number[],
): M["request"][] {
  return problem.reorder?.(requests, order) ?? order.map((index) => requests[index]);
}

/** The instance in a random order. In a timed model that only reorders simultaneous requests. */
export function shuffleInstance<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  seed: Seed,
): Instance<M> {
  const order = createRandom(seed, "shuffle").shuffle([...instance.requests.keys()]);
  return sealInstance(
    problem,
    { ...instance, requests: inOrder(problem, instance.requests, order) },
    () => {},
  );
}

/**
 * Runs each policy in each trial, and yields the results trial by trial.
 * Against an oblivious input, the policies of a trial share one instance and one optimum.
 *
 * @example
 * const results = runTrials({ problem: binPacking, policies: [firstFit, bestFit], adversary: weibull, trials: 5 });
 * for await (const { policy, seed, ratio } of results) console.log(policy, seed, ratio);
 */
export function runTrials<M extends Model>(options: TrialsOptions<M>): AsyncGenerator<RunResult<M>> {
  return trialsOf(options, options.onMatch && withOnMatch(options.onMatch));
}

/**
 * The same, where `eventsOf` may follow each match. It is asked too for the match in which an oblivious adversary's input
 * is drawn, though that stream is never subscribed to.
 */
export async function* trialsOf<M extends Model>(
  options: TrialsOptions<M>,
  eventsOf: (match: Match) => Observable<PlayEvent> = streamOf,
): AsyncGenerator<RunResult<M>> {
  const { problem, policies, adversary, setup, shuffle, predictor, trials = 1 } = options;
  const warn = onceEach(options.warn ?? warnOnConsole);
  expectCount("trials", trials);
  const adaptive = isAdversary<M>(adversary) && adversary.adaptive;
  if (adaptive && shuffle) throw new InputError("an adaptive adversary's requests cannot be shuffled");

  const play = (match: Match<M>): Promise<EndEvent<M>> =>
    lastValueFrom(endsOf(eventsOf({ ...match, warn }) as Observable<PlayEvent<M>>));

  let drawn: FixedInput<M> | undefined;
  let optimum: Optimum<M> | undefined;
  for (let trial = 0; trial < trials; trial++) {
    const seed = trialSeed(options.seed ?? DEFAULT_SEED, trial);
    if (adaptive) {
      for (const policy of policies) {
        const end = await play({ problem, policy, seed, adversary, setup, predictor });
        yield resultOf(end, await boundOptimum(problem, end.instance, options, end.witness));
      }
      continue;
    }
    if (drawn === undefined || drawn.randomInput) {
      if (isAdversary<M>(adversary)) eventsOf({ problem, policy: policies[0], seed, adversary, setup });
      drawn = isAdversary<M>(adversary)
        ? await awaitInstance(problem, adversary, { setup, seed, warn })
        : fixInput(problem, adversary, { setup, warn });
    }
    // A witness names requests by their index, so it does not survive a shuffle.
    const ordered: FixedInput<M> = shuffle
      ? { source: drawn.source, instance: shuffleInstance(problem, drawn.instance, seed), randomInput: true }
      : drawn;
    if (ordered.randomInput) optimum = undefined;
    const input = predicted(problem, ordered, predictor, { seed, warn });
    for (const policy of policies) {
      const end = await play({ problem, policy, seed, input });
      optimum ??= await boundOptimum(problem, input.instance, options, input.witness);
      yield resultOf(end, optimum);
    }
  }
}
