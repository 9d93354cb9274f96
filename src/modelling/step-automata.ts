// A step problem as `prove` sees it. A letter is one request, and a state is what `forget` leaves of the real one.
import type { Fraction } from "fraction.js";
import { convergentOf, exactly, plainFraction } from "../base/numbers/fraction.js";
import { canonicalText } from "../base/structures/canonical.js";
import { Foul, InputError, show } from "../simulator/errors.js";
import type { Alphabet, AutomataSupport, LetterRules, Presenter } from "../simulator/parts/automata.js";
import type { Model } from "../simulator/problem.js";
import { auditForget, droppedFields, type StateFields } from "./forget.js";
import type { AnyStepRules } from "./step-rules.js";

interface StepSituation {
  readonly state: object;
  readonly letter: number;
}

/** An automaton sees the state as `forget` leaves it. A field that is dropped whole keeps its real value, and bars a proof. */
function presenterOf(rules: AnyStepRules): Presenter<Model> | undefined {
  if (!rules.definition.forget) return undefined;
  const [fields, dropped] = [Object.keys(rules.start), droppedFields(rules)];
  const kept = fields.filter((field) => !dropped.includes(field));
  return {
    hides: "the state as forget leaves it",
    wrap: (decide) => (given) => {
      const [view, state]: StateFields[] = [given as StateFields, {}];
      for (const field of fields) state[field] = view[field];
      const forgotten = rules.forgotten(state) as StateFields;
      if (kept.every((field) => forgotten[field] === view[field])) return decide(view);
      const changes = Object.fromEntries(kept.map((field) => [field, forgotten[field]]));
      return decide(Object.freeze({ ...view, ...changes }));
    },
  };
}

function letterRulesOf(
  rules: AnyStepRules,
  { moves }: Alphabet,
  isContinuous: boolean,
): LetterRules<Model, object, StepSituation> {
  const { id, allows } = rules.definition;
  const dropped = droppedFields(rules);
  // A variant's requests may have further fields.
  const fields = [...new Set([...rules.requestFields, ...moves.flatMap((move) => Object.keys(move))])];
  const letterOf = new Map(moves.map((move, letter) => [textOf(move), letter]));
  const known = new Map<number, Fraction>();

  function textOf(view: object): string {
    return canonicalText(fields.map((field) => (view as StateFields)[field]));
  }

  function exactValue(state: object): Fraction {
    const value = rules.value(state);
    const fraction = known.get(value) ?? (Number.isFinite(value) ? plainFraction(value) : undefined);
    if (!fraction)
      throw new InputError(
        `${id} has the value ${value} in the state ${show(state)}, but a proof needs whole numbers, short decimals or simple fractions`,
      );
    known.set(value, fraction);
    return fraction;
  }

  const viewOf = ({ state, letter }: StepSituation): object => rules.view(state, moves[letter]);

  function unlistedIn(situation: StepSituation, kind: "likely" | "outer"): unknown[] {
    const view = viewOf(situation);
    return rules
      .unlisted(view)
      [kind].filter((decision) => rules.afterUnlisted(situation.state, view, decision));
  }

  return {
    letters: moves.map((move) => [move]),
    tail: [],
    opening: exactValue(rules.start),
    keepable: [],
    forgetsNothing: !rules.definition.forget,
    allowsMore: allows !== undefined,
    start: rules.forgotten(rules.start),
    arrive: (state, letter) => ({ state, letter }),
    view(situation, forgotten) {
      const view = { ...viewOf(situation) };
      for (const field of dropped) Object.defineProperty(view, field, { get: () => forgotten(field) });
      return Object.freeze(view);
    },
    asData: (answer) => answer,
    decisions(situation) {
      const view = viewOf(situation);
      return [...rules.decisions(view), ...(isContinuous ? [] : unlistedIn(situation, "likely"))];
    },
    isEndless: (situation) => isContinuous || unlistedIn(situation, "outer").length > 0,
    after(situation, decision) {
      const [{ state }, view] = [situation, viewOf(situation)];
      const fault = rules.fault(view, decision);
      if (fault !== undefined) throw new Foul("policy", fault);
      const real = rules.after(state, view, decision);
      return { value: exactValue(real).sub(exactValue(state)), next: rules.forgotten(real) };
    },
    audit: (states) => auditForget(rules, moves, states),

    requestsOf: (word) => word.map((letter) => moves[letter]),
    valuesOf(word, solution) {
      let state = rules.start;
      return word.map((letter, index) => {
        const before = state;
        state = rules.after(before, rules.view(before, moves[letter]), (solution as unknown[])[index]);
        const [from, to] = [rules.value(before), rules.value(state)];
        // Two large totals have lost digits, which their difference lacks too.
        const gap = Number.isInteger(to - from) ? 0 : 1e-14 * Math.max(Math.abs(from), Math.abs(to));
        return convergentOf(to - from, gap, Infinity) ?? exactly(to - from);
      });
    },
    follow: (decide) => (view) => {
      const letter = letterOf.get(textOf(view as object));
      if (letter !== undefined) return decide(letter);
      const request = Object.fromEntries(fields.map((field) => [field, (view as StateFields)[field]]));
      throw new Foul("policy", `its alphabet has no request ${show(request)}`);
    },
    *send(letter) {
      return ((yield moves[letter]) as StateFields).decision;
    },
  };
}

/** `isContinuous` says that the list of decisions is only there to find the optimum. */
export function stepAutomata(
  rulesUnder: (setup: object) => AnyStepRules,
  isContinuous: boolean,
): AutomataSupport<Model> {
  return {
    presenter: (setup) => presenterOf(rulesUnder(setup)),
    rules: (alphabet) => letterRulesOf(rulesUnder(alphabet.setup), alphabet, isContinuous),
  };
}
