// `forget` says again what matters in a state. This holds it against the rules.
import { dequal } from "dequal";
import { canonicalText } from "../base/structures/canonical.js";
import { InputError, messageOf, show } from "../simulator/errors.js";
import type { AnyStepRules } from "./step-rules.js";

export type StateFields = Record<string, unknown>;

/** What is added to a total that is dropped, to see whether it matters once it is large. */
const LATER = [1, 1009, 1_000_003, 2 ** 40 + 6];

/** The most steps that are compared: from states that have just forgotten something, from those with large totals, and from the start. */
const [FROM_TWINS, FROM_LARGE, FROM_START] = [50_000, 20_000, 4000];

/** The fields that `forget` resets whatever they hold, such as a total. */
export function droppedFields(rules: AnyStepRules): string[] {
  const fresh = rules.forgotten(rules.start) as StateFields;
  return Object.keys(rules.start).filter((field) => {
    try {
      const probed = rules.forgotten({ ...rules.start, [field]: Number.NaN }) as StateFields;
      return !Number.isNaN(probed[field]) && dequal(probed[field], fresh[field]);
    } catch {
      return false;
    }
  });
}

/** How one request goes differently in two states that `forget` takes for one, if it does. */
function differenceOf(rules: AnyStepRules, one: object, other: object, request: object): string | undefined {
  const [view, otherView] = [rules.view(one, request), rules.view(other, request)];
  const legalIn = (where: object, decision: unknown): boolean => rules.fault(where, decision) === undefined;
  const [listed, otherListed] = [rules.decisions(view), rules.decisions(otherView)];
  const all = dequal(listed, otherListed) ? listed : [...listed, ...otherListed];
  for (const decision of all) {
    const named = (): string => `the decision ${show(decision)}`;
    if (all !== listed && !(legalIn(view, decision) && legalIn(otherView, decision)))
      return `${named()} is legal in only one of them`;
    const [after, otherAfter] = [rules.after(one, view, decision), rules.after(other, otherView, decision)];
    const values = [after, one, otherAfter, other].map((state) => rules.value(state));
    const [gain, otherGain] = [values[0] - values[1], values[2] - values[3]];
    if (!(Math.abs(gain - otherGain) <= 1e-14 * Math.max(...values.map(Math.abs))))
      return `${named()} adds ${gain} to the value in one, and ${otherGain} in the other`;
    if (canonicalText(rules.forgotten(after)) !== canonicalText(rules.forgotten(otherAfter)))
      return `${named()} leads to ${show(after)} in one, and to ${show(otherAfter)} in the other`;
  }
  return undefined;
}

/** Throws unless a request goes in a state as it does in what `forget` leaves of that. */
export function expectForgettable(rules: AnyStepRules, real: object, request: object): void {
  const state = rules.forgotten(real);
  let difference: string | undefined;
  try {
    difference = differenceOf(rules, state, real, request);
  } catch (error) {
    difference = messageOf(error);
  }
  if (difference !== undefined)
    throw new InputError(
      `the forget of ${rules.definition.id} drops something that matters: it takes ${show(real)} for ${show(state)}, but on the request ${show(request)} ${difference}`,
    );
}

/** Holds `forget` against the rules, around these states that it has left. A small problem is covered whole, and a large one in part. */
export function auditForget(
  rules: AnyStepRules,
  requests: readonly object[],
  states: readonly object[],
): void {
  if (!rules.definition.forget) return;
  const successorsOf = (state: object): object[] =>
    requests.flatMap((request) => {
      const view = rules.view(state, request);
      return rules.decisions(view).map((decision) => rules.after(state, view, decision));
    });
  const width = successorsOf(rules.start).length;
  function compare(reals: Iterable<object>, steps: number, onCompared?: (real: object) => void): void {
    let left = steps;
    for (const real of reals) {
      for (const request of requests) expectForgettable(rules, real, request);
      onCompared?.(real);
      left -= width;
      if (left < 0) return;
    }
  }

  // Those come first that have forgotten something new.
  const [novel, others] = [new Map<string, object>(), new Map<string, object>()];
  for (const real of states.slice(0, (4 * FROM_TWINS) / width + 1).flatMap(successorsOf)) {
    const left = rules.forgotten(real) as StateFields;
    const lost = canonicalText(Object.entries(real).filter(([field, value]) => !dequal(value, left[field])));
    if (lost === "[]") continue;
    if (novel.has(lost)) others.set(canonicalText(real), real);
    else novel.set(lost, real);
  }
  compare([...novel.values(), ...others.values()], FROM_TWINS);

  const totals = droppedFields(rules).filter(
    (field) => typeof (rules.start as StateFields)[field] === "number",
  );
  const later = (state: StateFields, by: number): object => ({
    ...state,
    ...Object.fromEntries(totals.map((field) => [field, (state[field] as number) + by])),
  });
  const early = totals.length > 0 ? states.slice(0, FROM_LARGE / width + 1) : [];
  const large = early.flatMap((state) =>
    LATER.map((by) => later(state as StateFields, by)).filter((real) => dequal(rules.forgotten(real), state)),
  );
  compare(large, FROM_LARGE);

  // The map grows while it is read.
  const reached = new Map([[canonicalText(rules.start), rules.start]]);
  compare(reached.values(), FROM_START, (real) => {
    for (const next of successorsOf(real)) reached.set(canonicalText(next), next);
  });
}
