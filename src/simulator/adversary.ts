import type { Observable, ObservableInput } from "rxjs";
import type { Move } from "./contracts.js";
import { InputError } from "./errors.js";
import {
  type Context,
  describePlayer,
  type FieldSchemas,
  type NoParams,
  type Params,
  type ParamsInput,
  type Player,
  type PlayerDefinition,
} from "./player.js";
import type { Model, Problem } from "./problem.js";
import type { Random } from "./random.js";

// biome-ignore lint/suspicious/noConfusingVoidType: a generator without a return statement returns void
type Witness<M extends Model> = M["solution"] | void;

/** An adversary's moves. An adaptive one gets an answer to each, and any may return an offline solution. */
export type Play<M extends Model> = Generator<Move<M>, Witness<M>, M["feedback"]>;

/** A play that is told each decision with its view, as it cannot know what a model's feedback means. */
export interface Overhearing<M extends Model> {
  overhear(view: M["view"], setup: M["setup"], decision: M["decision"]): void;
}

/** An adversary's moves as a stream. It may end with an offline solution, as `{ witness }`. */
export type MoveStream<M extends Model> = ObservableInput<Move<M> | { witness: M["solution"] }>;

/** Says which case of the proof a play has entered. A report shows it to the reader who plays the policy; a run ignores it. */
export type Explain = (text: string) => void;

type AdversaryContext<M extends Model, S extends FieldSchemas> = Context<M, S> & {
  readonly explain: Explain;
};

const unheard: Explain = () => {};

interface AdversaryParts<M extends Model, S extends FieldSchemas> extends PlayerDefinition<M, S> {
  /** Whether the adversary sees the policy's decisions. The default is false. */
  readonly adaptive?: boolean;
  /** Why the construction works, in a few sentences, for its page in a report. */
  readonly idea?: string;
  /** The setup to play under. The caller may override it, so `play` reads it from its context. */
  setup?(context: { readonly params: Params<S>; readonly random: Random }): Partial<M["setup"]>;
}

/** An adversary as it is written for `defineAdversary`, with a generator. */
export interface AdversaryDefinition<M extends Model, S extends FieldSchemas> extends AdversaryParts<M, S> {
  // The condition always holds. It makes TypeScript type `yield` even in a generator without parameters.
  readonly play: M extends Model ? (context: AdversaryContext<M, S>) => Play<M> : never;
}

/** An adversary as it is written for `defineAdversary`, with an RxJS stream. */
export interface StreamAdversaryDefinition<M extends Model, S extends FieldSchemas>
  extends AdversaryParts<M, S> {
  /** Called for each run. `feedback` gives each new subscriber the latest answer, and then every later one. */
  stream(context: AdversaryContext<M, S> & { readonly feedback: Observable<M["feedback"]> }): MoveStream<M>;
}

/** What `defineAdversary` returns. `with` gives a copy that has other parameters. */
export interface Adversary<M extends Model = Model, Settings = object> extends Player<M> {
  readonly kind: "adversary";
  readonly adaptive: boolean;
  readonly idea?: string;
  /** The same adversary with some parameters set. */
  with(params: Settings): Adversary<M, Settings>;
  setup(random: Random): Partial<M["setup"]>;
  start(setup: M["setup"], random: Random, explain?: Explain): Play<M>;
  /** In place of `start`, for an adversary that is written as a stream. */
  open?(
    setup: M["setup"],
    random: Random,
    feedback: Observable<M["feedback"]>,
    explain?: Explain,
  ): MoveStream<M>;
}

/**
 * Defines a lower-bound construction or a workload. Its `play` is a generator that yields the requests. If it is `adaptive`,
 * each yield answers with what the policy has done. It may return an offline solution, which is checked, and then bounds the
 * optimum. With `explain` it tells a report's reader which case of the proof has come about. In place of `play`, it may have `stream`, which returns the moves as an RxJS Observable.
 *
 * @example
 * const halves = defineAdversary(binPacking, {
 *   name: "halves",
 *   adaptive: true,
 *   setup: () => ({ capacity: 100 }),
 *   *play() {
 *     yield { size: 49 };
 *     const { bins } = yield { size: 49 };
 *     if (bins === 1) for (const size of [51, 51]) yield { size };
 *   },
 * });
 * @example
 * import { concat, mergeMap, of, take } from "rxjs";
 *
 * const halves = defineAdversary(binPacking, {
 *   name: "halves",
 *   adaptive: true,
 *   stream: ({ feedback }) =>
 *     concat(
 *       of({ size: 0.49 }, { size: 0.49 }),
 *       feedback.pipe(
 *         take(1),
 *         mergeMap(({ bins }) => (bins === 1 ? [{ size: 0.51 }, { size: 0.51 }] : [])),
 *       ),
 *     ),
 * });
 */
export function defineAdversary<M extends Model, S extends FieldSchemas = NoParams>(
  problem: Problem<M>,
  definition: AdversaryDefinition<M, S> | StreamAdversaryDefinition<M, S>,
): Adversary<M, ParamsInput<S>> {
  const configure = (chosen: object): Adversary<M, ParamsInput<S>> => {
    const [player, params] = describePlayer("adversary", problem, definition, chosen);
    const { play, stream } = definition as Partial<
      AdversaryDefinition<M, S> & StreamAdversaryDefinition<M, S>
    >;
    if (play && stream) throw new InputError(`adversary "${player.name}" has both play and stream; keep one`);
    return {
      ...player,
      adaptive: definition.adaptive ?? false,
      idea: definition.idea,
      with: (more) => configure({ ...chosen, ...more }),
      setup: (random) => definition.setup?.({ params: params(), random }) ?? {},
      start(setup, random, explain = unheard) {
        if (play) return play.call(definition, { setup, params: params(), random, explain });
        const lack = stream ? "is a stream, and has no generator to start" : "needs *play() or stream()";
        throw new InputError(`adversary "${player.name}" ${lack}`);
      },
      ...(stream && {
        open: (setup, random, feedback, explain = unheard) =>
          stream.call(definition, { setup, params: params(), random, feedback, explain }),
      }),
    };
  };
  return configure({});
}
