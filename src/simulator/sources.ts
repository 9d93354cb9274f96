// Where a run's requests come from, and how an input is fixed before any policy plays.

import { lastValueFrom, type Observable } from "rxjs";
import type { Adversary } from "./adversary.js";
import { Foul, InstanceError } from "./errors.js";
import type { Scored } from "./events.js";
import { Feed } from "./feed.js";
import { type InstanceInput, type ParseOptions, parseInstance, sealInstance, type Warn } from "./instance.js";
import { type Predictor, predictAll } from "./predictor.js";
import type { Instance, Model, Move, Problem } from "./problem.js";
import type { Random, Seed } from "./random.js";
import { relay } from "./relay.js";
import { supervised } from "./run-limit.js";
import type { Sender } from "./senders.js";

/** A whole input, fixed before any policy runs. */
export interface FixedInput<M extends Model> {
  readonly instance: Instance<M>;
  readonly source: string;
  readonly witness?: Scored<M>;
  readonly randomInput: boolean;
}

interface DrawOptions {
  readonly setup?: object;
  readonly seed: Seed;
  readonly warn: Warn;
  readonly random?: Random;
}

/** Collects an oblivious adversary's requests, where no policy plays. */
class Draw<M extends Model> {
  readonly feed: Feed<M>;
  private readonly requests: M["written"][] = [];

  constructor(
    private readonly problem: Problem<M>,
    adversary: Adversary<M>,
    private readonly options: DrawOptions,
  ) {
    this.feed = Feed.of(problem, adversary, options.setup, options.seed, options.random);
  }

  readonly release = (request: M["written"]): void => void this.requests.push(request);

  readonly conclude = (): FixedInput<M> => {
    const { problem, feed, requests, options } = this;
    const instance = sealInstance(problem, { setup: feed.setup, requests }, options.warn);
    feed.review(instance, options.warn);
    return { instance, source: feed.name, witness: feed.witness(instance), randomInput: feed.random };
  };

  explain(error: unknown): unknown {
    return this.feed.explain(error instanceof InstanceError ? new Foul("adversary", error.message) : error);
  }
}

/** The instance that an oblivious adversary plays under a seed. */
export function drawInstance<M extends Model>(
  problem: Problem<M>,
  adversary: Adversary<M>,
  options: DrawOptions,
): FixedInput<M> {
  const draw = new Draw(problem, adversary, options);
  try {
    supervised(() => draw.feed.passAll(draw));
    return draw.conclude();
  } catch (error) {
    throw draw.explain(error);
  }
}

/** The same for an adversary that may be a stream which takes its time. */
export async function awaitInstance<M extends Model>(
  problem: Problem<M>,
  adversary: Adversary<M>,
  options: DrawOptions,
): Promise<FixedInput<M>> {
  if (!adversary.open) return drawInstance(problem, adversary, options);
  const draw = new Draw(problem, adversary, options);
  const { feed, conclude } = draw;
  try {
    const pass = (move: unknown): unknown => feed.pass(move, draw);
    return await lastValueFrom(relay((feed.sender as Sender).moves, { pass, conclude }));
  } catch (error) {
    throw draw.explain(error);
  }
}

/** An input that is known in full: an instance, or a list of requests. */
export type FixedSource<M extends Model> = InstanceInput<M> | readonly M["written"][];

/** Whatever can play the adversary's part. */
export type Source<M extends Model> =
  Adversary<M> | FixedSource<M> | Iterable<Move<M>> | AsyncIterable<Move<M>> | Observable<Move<M>>;

export function isAdversary<M extends Model>(source: Source<M>): source is Adversary<M> {
  return (source as Partial<Adversary<M>> | undefined)?.kind !== undefined;
}

export function isFixed<M extends Model>(source: Source<M>): source is FixedSource<M> {
  return Array.isArray(source) || (source as Partial<InstanceInput<M>> | undefined)?.requests !== undefined;
}

export function fixInput<M extends Model>(
  problem: Problem<M>,
  source: FixedSource<M>,
  options: ParseOptions<M>,
): FixedInput<M> {
  const instance = parseInstance(problem, Array.isArray(source) ? { requests: source } : source, options);
  return { instance, source: instance.name ?? "instance", randomInput: false };
}

/** The same input with a predictor's predictions. */
export function predicted<M extends Model>(
  problem: Problem<M>,
  input: FixedInput<M>,
  predictor: Predictor<M> | undefined,
  options: Pick<DrawOptions, "seed" | "warn">,
): FixedInput<M> {
  if (!predictor) return input;
  const { instance, isRandom } = predictAll(problem, input.instance, predictor, options);
  return { ...input, instance, randomInput: input.randomInput || isRandom };
}
