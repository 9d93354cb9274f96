import type { Move } from "./contracts.js";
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

/** An adversary as it is written for `defineAdversary`. */
export interface AdversaryDefinition<M extends Model, S extends FieldSchemas> extends PlayerDefinition<M, S> {
  /** Whether the adversary sees the policy's decisions. The default is false. */
  readonly adaptive?: boolean;
  /** Why the construction works, in a few sentences, for its page in a report. */
  readonly idea?: string;
  /** The setup to play under. The caller may override it, so `play` reads it from its context. */
  setup?(context: { readonly params: Params<S>; readonly random: Random }): Partial<M["setup"]>;
  // The condition always holds. It makes TypeScript type `yield` even in a generator without parameters.
  readonly play: M extends Model ? (context: Context<M, S>) => Play<M> : never;
}

/** What `defineAdversary` returns. `with` gives a copy that has other parameters. */
export interface Adversary<M extends Model = Model, Settings = object> extends Player<M> {
  readonly kind: "adversary";
  readonly adaptive: boolean;
  readonly idea?: string;
  /** The same adversary with some parameters set. */
  with(params: Settings): Adversary<M, Settings>;
  setup(random: Random): Partial<M["setup"]>;
  start(setup: M["setup"], random: Random): Play<M>;
}

/**
 * Defines a lower-bound construction or a workload. Its `play` is a generator that yields the requests. If it is `adaptive`,
 * each yield answers with what the policy has done. It may return an offline solution, which is checked, and then bounds the
 * optimum.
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
 */
export function defineAdversary<M extends Model, S extends FieldSchemas = NoParams>(
  problem: Problem<M>,
  definition: AdversaryDefinition<M, S>,
): Adversary<M, ParamsInput<S>> {
  const configure = (chosen: object): Adversary<M, ParamsInput<S>> => {
    const [player, params] = describePlayer("adversary", problem, definition, chosen);
    return {
      ...player,
      adaptive: definition.adaptive ?? false,
      idea: definition.idea,
      with: (more) => configure({ ...chosen, ...more }),
      setup: (random) => definition.setup?.({ params: params(), random }) ?? {},
      start: (setup, random) => definition.play({ setup, params: params(), random }),
    };
  };
  return configure({});
}
