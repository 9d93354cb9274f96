// `decisions` says again what the referee allows, and may leave something out. Only the referee can tell, so it is offered more.

import { dequal } from "dequal";
import { Foul, InputError, RuleViolation } from "../../simulator/errors.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { Replay } from "./replay.js";

/** A whole number of the setup up to this may count machines or the like. A list of any length may. */
const [LARGEST_COUNT, LONGEST_LIST] = [32, 1000];

/** The listed decisions whose parts are varied, where those are objects. */
const MOST_VARIED = 3;

/** Decisions that are not listed, and may be legal all the same. */
export interface Unlisted {
  readonly likely: readonly unknown[];
  /** Those that lie beyond or between the others. If one is legal, then so are more than can be tried. */
  readonly outer: readonly unknown[];
}

/** The fields and getters of a view or a setup. */
function partsOf(data: unknown): unknown[] {
  if (typeof data !== "object" || data === null || Array.isArray(data)) return [data];
  const prototype = Object.getPrototypeOf(data);
  if (prototype === null || prototype === Object.prototype) return Object.values(data);
  const getters = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, { get }]) => get);
  return [...Object.values(data), ...getters.map(([name]) => Reflect.get(data, name))];
}

const isWhole = (value: unknown): value is number => Number.isInteger(value);

/**
 * The indexes up to `count` and next to the listed ones, in an order that does not depend on the unit of any size; and −1,
 * which often stands for "none".
 */
function numbersBeside(listed: readonly number[], count: number, mayBeFraction: boolean): Unlisted {
  const top = Math.max(count, ...listed.filter((each) => isWhole(each) && each <= LONGEST_LIST));
  const [low, high] = [Math.min(...listed), Math.max(...listed)];
  const second = Math.min(...listed.filter((each) => each > low), low + 1);
  const between = mayBeFraction || !listed.every(isWhole) ? [(low + second) / 2] : [];
  return { likely: [...Array(top + 1).keys(), -1], outer: [Math.max(top, high) + 1, ...between] };
}

/**
 * Decisions like the `listed` ones: other indexes, the other truth value, other members of the lists in the view, and objects
 * with one part changed. A fraction is tried if the list has one, or if `mayBeFraction`.
 */
export function unlistedBeside(
  listed: readonly unknown[],
  view: unknown,
  setup: object,
  mayBeFraction = false,
): Unlisted {
  const [shown, fixed] = [partsOf(view), partsOf(setup)];
  const lists = [...shown, ...fixed].filter((part): part is unknown[] => Array.isArray(part));
  const counts = fixed.filter((part): part is number => isWhole(part) && part <= LARGEST_COUNT);
  const count = Math.min(LONGEST_LIST, Math.max(1, ...counts, ...lists.map(({ length }) => length)));
  const beside = (values: readonly unknown[]): Unlisted => {
    const numbers = values.filter((value): value is number => Number.isFinite(value));
    if (numbers.length > 0) return numbersBeside(numbers, count, mayBeFraction);
    return { likely: values.some((value) => typeof value === "boolean") ? [false, true] : [], outer: [] };
  };

  // Where null is the only decision on the list, the others are likely to be indexes.
  const plain = beside(listed.every((each) => each === null) ? [0] : listed);
  const [likely, outer] = [[...plain.likely], [...plain.outer]];
  for (const list of shown.filter((part) => Array.isArray(part)))
    if (listed.some((each) => list.includes(each))) likely.push(...list.slice(0, LONGEST_LIST));
  const made = listed.filter((each) => Object(each) === each && !lists.some((list) => list.includes(each)));
  for (const decision of made.slice(0, MOST_VARIED) as object[])
    for (const [field, value] of Object.entries(decision)) {
      const changed = (part: unknown): object =>
        Object.assign(Array.isArray(decision) ? [] : {}, decision, { [field]: part });
      const others = beside([value]);
      likely.push(...others.likely.map(changed));
      outer.push(...others.outer.map(changed));
    }

  const known = [...listed];
  const isNew = (one: unknown): boolean =>
    !known.some((other) => one === other || (Object(one) === one && dequal(one, other))) &&
    known.push(one) > 0;
  return { likely: likely.filter(isNew), outer: outer.filter(isNew) };
}

export const NONSENSE = [1e9, -1e9, "no decision"];

/** Whether the referee refuses any decision on this input. If it takes whatever comes, the list is the only statement of the rules. */
export function judgesDecisions<M extends Model>(
  problem: Problem<M>,
  setup: M["setup"],
  requests: readonly M["written"][],
): boolean {
  return NONSENSE.some((nonsense) => {
    let asked = 0;
    const decide = (): unknown => {
      if (++asked > 1) throw new Error("the first decision was taken");
      return nonsense;
    };
    try {
      const { referee } = new Replay(problem, setup, { start: () => decide });
      for (const request of requests) referee.release(request);
      referee.finish();
    } catch (error) {
      if (error instanceof Foul && error.culprit === "policy") return true;
    }
    return asked === 0;
  });
}

/** What is known of a problem that offers further decisions after its own. */
export interface Widening {
  /** Whether the referee has taken one of the `outer` ones. */
  isOpenEnded: boolean;
}

const widenings = new WeakMap<object, Widening>();

/** Marks the `decisions` or the `anyPolicy` of such a problem. */
export function asWidened<Offer extends object>(
  offer: Offer,
  widening: Widening = { isOpenEnded: false },
): Offer {
  widenings.set(offer, widening);
  return offer;
}

export const wideningOf = ({ decisions, anyPolicy }: Problem): Widening | undefined =>
  widenings.get(decisions ?? anyPolicy ?? {});

/** Whether an error of the referee or the checker only shows that a decision which was tried on the off chance is not legal. */
export function isRefusal(problem: Problem, error: unknown): boolean {
  if (!wideningOf(problem) || !(error instanceof Error) || error instanceof InputError) return false;
  return !(error instanceof Foul || error instanceof RuleViolation) || error.culprit === "policy";
}
