import { catchError, defer, from, isObservable, map, type Observable, throwError, throwIfEmpty } from "rxjs";
import { InputError, show } from "./errors.js";
import { Feed } from "./feed.js";
import { parseSetup, type Warn, warnOnConsole } from "./instance.js";
import type { SetupInput } from "./offline.js";
import type { Predictor } from "./predictor.js";
import type { Model, Problem } from "./problem.js";
import { DEFAULT_SEED, type Seed } from "./random.js";
import { isStream, type Sender } from "./senders.js";
import {
  drawInstance,
  type FixedInput,
  fixInput,
  isAdversary,
  isFixed,
  predicted,
  type Source,
} from "./sources.js";

/** The setup and the seed under which `movesOf` makes its moves. In a run, those that are left out are the run's. */
export interface MovesOptions<M extends Model> {
  readonly setup?: SetupInput<M>;
  readonly seed?: Seed;
}

/** What a run says of itself to its source. */
export interface Terms<M extends Model> extends MovesOptions<M> {
  readonly adaptive?: boolean;
  readonly predictor?: Predictor<M>;
  readonly warn?: Warn;
}

/** The moves of one run, and what vouches for them: a feed that validates each, or an input that is valid already. */
export interface Supply<M extends Model> {
  readonly moves: Observable<unknown>;
  readonly input: Feed<M> | FixedInput<M>;
}

export const supplyOf = <M extends Model>(input: Feed<M> | FixedInput<M>): Supply<M> => ({
  moves: input instanceof Feed ? (input.sender as Sender).moves : from(input.instance.requests),
  input,
});

/** The streams that `movesOf` has made, each with what it was made of. */
const origins = new WeakMap<object, MovesOptions<Model> & { readonly source: Source<Model> }>();

/** The iterators that have been read. Unlike a list, they do not start again. */
const read = new WeakSet<object>();

function observableOf(
  source: Iterable<unknown> | AsyncIterable<unknown> | Observable<unknown>,
): Observable<unknown> {
  if (isObservable(source) || !("next" in source)) return from(source);
  const wasRead = read.has(source);
  read.add(source);
  const usedUp = (): Error =>
    new InputError(
      "the generator is used up by an earlier run; call its function again for each run, or give a list",
    );
  return wasRead ? from(source).pipe(throwIfEmpty(usedUp)) : from(source);
}

/** Gets a source ready for one run. */
export function supply<M extends Model>(problem: Problem<M>, source: Source<M>, terms: Terms<M>): Supply<M> {
  const { setup, seed = DEFAULT_SEED, adaptive, predictor, warn = warnOnConsole } = terms;
  const origin = origins.get(source);
  if (origin)
    return supply(problem, origin.source as Source<M>, {
      ...terms,
      setup: { ...origin.setup, ...setup },
      seed: origin.seed ?? seed,
    });
  const whole = (input: FixedInput<M>): Supply<M> =>
    supplyOf(predicted(problem, input, predictor, { seed, warn }));
  if (isAdversary(source))
    return !source.adaptive && (problem.announced || predictor)
      ? whole(drawInstance(problem, source, { setup, seed, warn }))
      : supplyOf(Feed.of(problem, source, setup, seed).predictedBy(predictor, seed));
  if (isFixed(source)) return whole(fixInput(problem, source, { setup, warn }));
  if (!isStream(source)) {
    const kinds = "come from defineAdversary, or be an instance, an iterable or an Observable";
    throw new InputError(`the adversary must ${kinds}, got ${show(source)}`);
  }
  const feed = new Feed(problem, "stream", adaptive);
  feed.setup = parseSetup(problem, setup ?? {});
  return { moves: observableOf(source), input: feed.predictedBy(predictor, seed) };
}

/**
 * An adversary, an instance or an iterable as a stream of moves. Piped straight into `play`, an adversary gets its answers,
 * and keeps its name, its setup and its witness. With other operators in between, only its requests get through, so it must
 * be oblivious.
 *
 * @example
 * movesOf(packets, hajek)
 *   .pipe(play({ problem: packets, policy: edfAlpha }))
 *   .subscribe(({ type, time }) => console.log(time, type));
 */
export function movesOf<M extends Model>(
  problem: Problem<M>,
  source: Source<NoInfer<M>>,
  options: MovesOptions<NoInfer<M>> = {},
): Observable<M["written"]> {
  const requests = defer(() => {
    if (isAdversary(source) && source.adaptive)
      throw new InputError(
        `adversary "${source.label}" is adaptive, so its moves must be piped straight into play, which answers them`,
      );
    const { moves, input } = supply(problem, source, options);
    if (!(input instanceof Feed && input.sender)) return moves;
    return moves.pipe(
      map((move) => input.pass(move, { release: (request) => request })),
      catchError((error) => throwError(() => input.explain(error))),
    );
  });
  origins.set(requests, { ...options, source });
  return requests as Observable<M["written"]>;
}
