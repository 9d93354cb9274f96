// `forget` says again what matters in a state. This holds it against the rules.
import { dequal } from "dequal";
import { canonicalText } from "../base/structures/canonical.js";
import { InputError, messageOf, show } from "../simulator/errors.js";
import type { AnyStepRules } from "./step-rules.js";

type Fields = Record<string, unknown>;

/** What is added to a total that is dropped, to see whether it matters once it is large. */
const LATER = [1, 1009, 1_000_003, 2 ** 40 + 6];

/** The most steps that are compared. */
const MOST_STEPS = 100_000;

/** The fields that `forget` resets whatever they hold, such as a total. */
export function droppedFields(rules: AnyStepRules): string[] {
  const fresh = rules.forgotten(rules.start) as Fields;
  return Object.keys(rules.start).filter((field) => {
    try {
      const probed = rules.forgotten({ ...rules.start, [field]: Number.NaN }) as Fields;
      return !Number.isNaN(probed[field]) && dequal(probed[field], fresh[field]);
    } catch {
      return false;
    }
  });
}

/** How one request goes differently in two states that `forget` takes for one, if it does. */
export function differenceOf(
  rules: AnyStepRules,
  one: object,
  other: object,
  request: object,
): string | undefined {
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

/** Throws unless each request goes in a forgotten state as it does in its `twins`, and with larger totals. */
export function auditForget(
  rules: AnyStepRules,
  requests: readonly object[],
  states: readonly object[],
  twinsOf: (state: object) => readonly object[],
): void {
  if (!rules.definition.forget) return;
  const totals = droppedFields(rules).filter((field) => typeof (rules.start as Fields)[field] === "number");
  const later = (state: object, by: number): object => ({
    ...state,
    ...Object.fromEntries(totals.map((field) => [field, ((state as Fields)[field] as number) + by])),
  });
  let steps = 0;
  for (const state of states) {
    const larger = totals.length > 0 ? LATER.map((by) => later(state, by)) : [];
    const twins = [...twinsOf(state), ...larger.filter((twin) => dequal(rules.forgotten(twin), state))];
    for (const [twin, request] of twins.flatMap((each) => requests.map((request) => [each, request]))) {
      let difference: string | undefined;
      try {
        difference = differenceOf(rules, state, twin, request);
      } catch (error) {
        difference = messageOf(error);
      }
      if (difference !== undefined)
        throw new InputError(
          `the forget of ${rules.definition.id} drops something that matters: it takes ${show(twin)} for ${show(state)}, but on the request ${show(request)} ${difference}`,
        );
      steps += rules.decisions(rules.view(state, request)).length;
    }
    if (steps > MOST_STEPS) return;
  }
}
