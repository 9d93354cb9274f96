import { type AnyAutomaton, type Automaton, expectAutomaton, playAutomaton } from "./automaton.js";
import { InputError } from "./errors.js";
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
import type { Model, Problem } from "./problem.js";
import type { Random } from "./random.js";

/**
 * What a policy may return for a decision. Where decisions are some numbers, such as `0 | 1`, any number passes, and the referee
 * judges it. The part in the middle adds nothing, but keeps TypeScript from taking `() => "buy"` to return any string.
 */
type Returned<Decision> = Decision | (Decision & "") | (Decision extends number ? number : never);

interface PolicyParts<M extends Model, S extends FieldSchemas> extends PlayerDefinition<M, S> {
  /** Whether the policy draws from `random`. Lower bounds for deterministic policies then skip it. */
  readonly randomized?: boolean;
  /**
   * Whether the rule looks only at differences of times. If so, an input stamped far from 0 is shown to it on a clock
   * that starts near 0, where doubles are finer. Otherwise it sees the input's own times.
   */
  readonly shiftInvariant?: boolean;
}

/** A policy as it is written for `definePolicy`, with a closure. */
export interface PolicyDefinition<M extends Model, S extends FieldSchemas> extends PolicyParts<M, S> {
  /** Called for each run. The policy's state lives in the closure that it returns. */
  create(
    context: Context<M, S> & { readonly warn: Warn },
  ): { decide(view: M["view"]): Returned<M["decision"]> }["decide"];
}

/** A model may let automata answer in further ways. */
type Answered<M extends Model> = Returned<M["decision"]> | (M extends { answer: infer More } ? More : never);

/** A policy as it is written for `definePolicy`, with a memory that is plain data. Only such a policy can be proved. */
export interface AutomatonPolicyDefinition<M extends Model, S extends FieldSchemas, Memory>
  extends PolicyParts<M, S> {
  readonly automaton: Automaton<M["view"], Answered<M>, Memory, Context<M, S>>;
}

/** What `definePolicy` returns. `with` gives a copy that has other parameters. */
export interface Policy<M extends Model = Model, Settings = object> extends Player<M> {
  readonly kind: "policy";
  readonly randomized: boolean;
  /** Undefined if the policy does not say. */
  readonly shiftInvariant?: boolean;
  /** The same policy with some parameters set. */
  with(params: Settings): Policy<M, Settings>;
  start(setup: M["setup"], random: Random, warn?: Warn): { decide(view: M["view"]): M["decision"] }["decide"];
}

/** By a policy's `start`, so that a copy which plays otherwise has none. */
const automata = new WeakMap<object, AnyAutomaton>();

/** The automata that policies have been defined with. A copy of such a definition may add a `create` of its own. */
const inUse = new WeakSet<object>();

export const automatonOf = ({ start }: Policy): AnyAutomaton | undefined => automata.get(start);

/**
 * Defines an online algorithm. `create` is called once for each run, with the setup, the parameters and a seeded `random`.
 * It returns the function that is shown each view and answers with a decision. In place of `create`, the policy may have an
 * `automaton`, whose memory is plain data. It plays in the same way, and `prove` can find its exact ratio.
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
 * @example
 * const alternate = definePolicy(packets, {
 *   name: "alternate",
 *   automaton: {
 *     start: () => ({ isGreedy: true }),
 *     step: ({ isGreedy }, { heaviest, earliest }) => [isGreedy ? heaviest : earliest(), { isGreedy: !isGreedy }],
 *   },
 * });
 */
export function definePolicy<M extends Model, S extends FieldSchemas = NoParams, Memory = unknown>(
  problem: Problem<M>,
  definition: PolicyDefinition<NoInfer<M>, S> | AutomatonPolicyDefinition<NoInfer<M>, S, Memory>,
): Policy<M, ParamsInput<S>> {
  const closure = definition as PolicyDefinition<M, S>;
  const configure = (chosen: object): Policy<M, ParamsInput<S>> => {
    const [player, params] = describePlayer("policy", problem, definition, chosen);
    const automaton = automatonIn(definition);
    const start: Policy<M>["start"] = (setup, random, warn) => {
      const context = { setup, params: params(), random };
      if (!automaton) return closure.create({ ...context, warn: warn ?? (() => {}) });
      const presenter = typeof problem.automata === "object" ? problem.automata.presenter(setup) : undefined;
      return playAutomaton(player.label, automaton, context, presenter, warn);
    };
    if (automaton) automata.set(start, automaton);
    return {
      ...player,
      randomized: definition.randomized ?? false,
      shiftInvariant: definition.shiftInvariant,
      with: (more) => configure({ ...chosen, ...more }),
      start,
    };
  };
  return configure({});
}

function automatonIn(definition: {
  name: string;
  create?: unknown;
  automaton?: object;
}): AnyAutomaton | undefined {
  const { name, create, automaton } = definition;
  if (automaton === undefined || (create && inUse.has(automaton))) return undefined;
  if (create) throw new InputError(`policy "${name}" has both create and automaton; keep one`);
  expectAutomaton(name, automaton as AnyAutomaton);
  inUse.add(automaton);
  return automaton as AnyAutomaton;
}
