import type { Warn } from "./instance.js";
import {
  type Context,
  describePlayer,
  type FieldSchemas,
  type NoParams,
  type ParamsInput,
  type Player,
  type PlayerDefinition,
} from "./player.js";
import type { Decide, Model, Problem } from "./problem.js";
import type { Random } from "./random.js";

/**
 * What a policy may return for a decision. Where decisions are some numbers, such as `0 | 1`, any number passes, and the referee
 * judges it. The part in the middle adds nothing, but keeps TypeScript from taking `() => "buy"` to return any string.
 */
type Returned<Decision> = Decision | (Decision & "") | (Decision extends number ? number : never);

/** A policy as it is written for `definePolicy`. */
export interface PolicyDefinition<M extends Model, S extends FieldSchemas> extends PlayerDefinition<M, S> {
  /** Whether the policy draws from `random`. Lower bounds for deterministic policies then skip it. */
  readonly randomized?: boolean;
  /**
   * Whether the rule looks only at differences of times. If so, an input stamped far from 0 is shown to it on a clock
   * that starts near 0, where doubles are finer. Otherwise it sees the input's own times.
   */
  readonly shiftInvariant?: boolean;
  /** Called for each run. The policy's state lives in the closure that it returns. */
  create(
    context: Context<M, S> & { readonly warn: Warn },
  ): { decide(view: M["view"]): Returned<M["decision"]> }["decide"];
}

/** What `definePolicy` returns. `with` gives a copy that has other parameters. */
export interface Policy<M extends Model = Model, Settings = object> extends Player<M> {
  readonly kind: "policy";
  readonly randomized: boolean;
  /** Undefined if the policy does not say. */
  readonly shiftInvariant?: boolean;
  /** The same policy with some parameters set. */
  with(params: Settings): Policy<M, Settings>;
  start(setup: M["setup"], random: Random, warn?: Warn): Decide<M>;
}

/**
 * Defines an online algorithm. `create` is called once for each run, with the setup, the parameters and a seeded `random`.
 * It returns the function that is shown each view and answers with a decision.
 *
 * @example
 * const nextFit = definePolicy(binPacking, {
 *   name: "next-fit",
 *   create({ setup }) {
 *     let [bin, free] = [0, setup.capacity];
 *     return ({ size }) => {
 *       if (size > free) [bin, free] = [bin + 1, setup.capacity];
 *       free -= size;
 *       return bin;
 *     };
 *   },
 * });
 */
export function definePolicy<M extends Model, S extends FieldSchemas = NoParams>(
  problem: Problem<M>,
  definition: PolicyDefinition<NoInfer<M>, S>,
): Policy<M, ParamsInput<S>> {
  const configure = (chosen: object): Policy<M, ParamsInput<S>> => {
    const [player, params] = describePlayer("policy", problem, definition, chosen);
    return {
      ...player,
      randomized: definition.randomized ?? false,
      shiftInvariant: definition.shiftInvariant,
      with: (more) => configure({ ...chosen, ...more }),
      start: (setup, random, warn = () => {}) => definition.create({ setup, params: params(), random, warn }),
    };
  };
  return configure({});
}
