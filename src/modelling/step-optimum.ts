import { nearlyEqual, sumOf } from "../base/numbers/rounding.js";
import { canonicalText } from "../base/structures/canonical.js";
import type { Budget, Instance, Model, Problem, Solved } from "../simulator/problem.js";
import {
  bestOf,
  EXHAUSTIVE,
  MAX_EXHAUSTIVE_STEPS,
  TooManyDecisions,
  unlistedDoesBetter,
} from "./exhaustive.js";
import { bestByForgetting } from "./forgetting-optimum.js";
import type { AnyStepRules } from "./step-rules.js";

interface Reached {
  readonly state: object;
  readonly decision?: unknown;
  readonly before?: Reached;
  /** Whether some decision on the way is not listed, and whether one is of a kind of which there are too many to try. */
  readonly isUnlisted?: boolean;
  readonly isOuter?: boolean;
}

/** How the states after each request are found. */
interface Way {
  /** Of states with one key, only the first is followed. */
  keyOf(state: object): string;
  readonly triesUnlisted: boolean;
  /** The most states that are followed from each request. */
  readonly width?: number;
  /** The steps after which it gives up, without a width. */
  readonly most?: number;
}

/** A large state counts as one more step for so many characters of its key, which bounds the memory. */
const CHARACTERS_A_STEP = 25;

/** The states that are followed without any shortcut: with some time to spend, and with none. */
const [WIDTH, QUICK_WIDTH] = [10_000, 64];

/** A tool asks for many optima at once. Until so many states have borne a definition's shortcuts out, each gets the full width. */
const PROBATION = 200_000;

/** A problem with `forget` is solved without it up to so many requests, if that takes at most so many steps. */
const [SHORT, FEW_STEPS] = [24, 20_000];

/** For each definition, how many states have. It is −∞ once one has not. */
const credit = new WeakMap<object, number>();

/** The states after each request. `isAll` is false once some have been left out. */
function* layersOf(
  rules: AnyStepRules,
  instance: Instance,
  { keyOf, triesUnlisted, width = Infinity, most = MAX_EXHAUSTIVE_STEPS }: Way,
): Generator<{ readonly layer: readonly Reached[]; readonly isAll: boolean }> {
  let [layer, steps, isAll]: [Reached[], number, boolean] = [[{ state: rules.start }], 0, true];
  yield { layer, isAll };
  for (const request of instance.requests) {
    const next = new Map<string, Reached>();
    for (const before of layer) {
      const view = rules.view(before.state, request);
      const reach = (decision: unknown, isUnlisted = false, isOuter = false): void => {
        const state = isUnlisted
          ? rules.afterUnlisted(before.state, view, decision)
          : rules.after(before.state, view, decision);
        if (!state) return;
        const key = keyOf(state);
        steps += 1 + key.length / CHARACTERS_A_STEP;
        if (steps > most && width === Infinity) throw new TooManyDecisions(instance);
        if (next.has(key)) return;
        next.set(key, {
          state,
          decision,
          before,
          isUnlisted: isUnlisted || before.isUnlisted,
          isOuter: isOuter || before.isOuter,
        });
      };
      for (const decision of rules.decisions(view)) reach(decision);
      if (!triesUnlisted) continue;
      const { likely, outer } = rules.unlisted(view);
      for (const decision of likely) reach(decision, true);
      if (width < Infinity) for (const decision of outer) reach(decision, true, true);
    }
    // A long input gets fewer states once it has used up its steps.
    const room = steps > MAX_EXHAUSTIVE_STEPS / 4 && width < Infinity ? Math.min(width, 8) : width;
    const stride = Math.ceil(next.size / room);
    layer = stride > 1 ? [...next.values()].filter((_, at) => at % stride === 0) : [...next.values()];
    isAll &&= stride <= 1;
    yield { layer, isAll };
  }
}

function lastOf<T>(all: Iterable<T>): T {
  let last: T | undefined;
  for (last of all);
  return last as T;
}

/**
 * Tries every sequence of decisions, and follows only one of those that reach the same state. The definition's `key`, and a list
 * that leaves out some of what it `allows`, are used only where the states are too many without them. A sample of those states must
 * then bear them out. The same goes for `forget`.
 */
export function bestOfAllStates<M extends Model>(
  rules: AnyStepRules,
  instance: Instance<M>,
  budget: Budget,
  { objective, anyPolicy }: Pick<Problem, "objective" | "anyPolicy">,
): Solved<M> {
  const { id, key, allows, forget } = rules.definition;
  const valued = (reached: Reached) => ({ reached, value: rules.value(reached.state) });
  const bestIn = (layer: readonly Reached[]) => bestOf(objective, layer.map(valued));
  const solvedBy = (layer: readonly Reached[]): Solved<M> => {
    const [best, outer] = [bestIn(layer.filter(({ isOuter }) => !isOuter)), bestIn(layer)];
    if (!nearlyEqual(best.value, outer.value)) throw unlistedDoesBetter(id, outer.value);
    const decisions: unknown[] = [];
    for (let { reached } = best; reached.before; reached = reached.before) decisions.push(reached.decision);
    return { solution: decisions.reverse(), bound: best.value, method: EXHAUSTIVE };
  };
  // Beside `anyPolicy`, the list is there to say where the optimum is to be found.
  const plain: Way = { keyOf: canonicalText, triesUnlisted: allows !== undefined && !anyPolicy };
  const plainly = (): Solved<M> => solvedBy(lastOf(layersOf(rules, instance, plain)).layer);
  if (forget && !plain.triesUnlisted) {
    try {
      if (instance.requests.length <= SHORT)
        return solvedBy(lastOf(layersOf(rules, instance, { ...plain, most: FEW_STEPS })).layer);
    } catch (error) {
      if (!(error instanceof TooManyDecisions)) throw error;
    }
    const solved = bestByForgetting(rules, instance, objective);
    if (solved) return { ...solved, method: EXHAUSTIVE };
  }
  const earned = credit.get(rules.definition) ?? 0;
  if ((!key && !plain.triesUnlisted) || earned === -Infinity) return plainly();
  const distrusting = (): Solved<M> => {
    credit.set(rules.definition, -Infinity);
    return plainly();
  };

  const samples = [
    ...layersOf(rules, instance, {
      ...plain,
      width: budget.expired() && earned > PROBATION ? QUICK_WIDTH : WIDTH,
    }),
  ];
  const { layer: sampled, isAll } = samples[samples.length - 1];
  if (isAll && earned > PROBATION) return solvedBy(sampled);

  let [merged, depth]: [readonly Reached[], number] = [[], 0];
  for ({ layer: merged } of layersOf(rules, instance, {
    keyOf: (state) => rules.key(state),
    triesUnlisted: false,
  })) {
    const [firsts, request] = [
      new Map(merged.map(({ state }) => [rules.key(state), state])),
      instance.requests[depth],
    ];
    const keysAfter = (state: object): string => {
      const view = request && rules.view(state, request);
      const keys = view
        ? rules.decisions(view).map((decision) => rules.key(rules.after(state, view, decision)))
        : [];
      return [...new Set(keys)].sort().join();
    };
    for (const { state, isUnlisted } of samples[depth++].layer) {
      const first = firsts.get(rules.key(state));
      const isAlike = first
        ? nearlyEqual(rules.value(first), rules.value(state)) && keysAfter(first) === keysAfter(state)
        : isUnlisted;
      if (!isAlike) return distrusting();
    }
  }
  const solved = solvedBy(merged);
  const { value, reached } = bestIn([...merged, ...sampled]);
  if (!nearlyEqual(value, solved.bound)) {
    if (reached.isOuter) throw unlistedDoesBetter(id, value);
    return distrusting();
  }
  credit.set(rules.definition, earned + sumOf(samples, ({ layer }) => layer.length));
  return isAll ? solvedBy(sampled) : solved;
}
