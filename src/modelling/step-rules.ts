import { dequal } from "dequal";
import { canonicalText } from "../base/structures/canonical.js";
import { InputError, InternalError, messageOf, show } from "../simulator/errors.js";
import type { Model, Problem, Referee } from "../simulator/problem.js";
import { expectValue } from "../simulator/values.js";
import { listDecisions } from "./games/choices.js";
import { NONSENSE, type Unlisted, unlistedBeside } from "./games/unlisted.js";

/** What a policy is shown: the fields of the state and of the request, side by side. */
export type StepView<State, Request> = Readonly<State & Request>;

/** The rules of a problem in which each request gets one decision. */
export interface StepDefinition<Setup, Request, State, Decision> {
  readonly id: string;
  /** The state before the first request, as plain data. It is frozen, and the policy sees all of it. */
  start(setup: Setup): State;
  /** The legal decisions. With `allows`, one for each class that symmetry leaves is enough. */
  decisions?(view: StepView<NoInfer<State>, Request>, setup: Setup): readonly Decision[];
  /** Whether a decision is legal. By default, those are that `decisions` lists. */
  allows?(view: StepView<NoInfer<State>, Request>, decision: Decision, setup: Setup): boolean;
  /** The fields of the state that a decision changes. */
  step(
    view: StepView<NoInfer<State>, Request>,
    decision: NoInfer<Decision>,
    setup: Setup,
  ): Partial<NoInfer<State>>;
  /** The cost or the profit, if the input ends in this state. */
  value(state: Readonly<NoInfer<State>>, setup: Setup): number;
  /**
   * The fields of the state to reset, so that only what matters from now on is left: mostly the totals, as in `{ faults: 0 }`.
   * It must not change what a decision does or costs. With it, `prove` works on the problem.
   */
  forget?(state: Readonly<NoInfer<State>>, setup: Setup): Partial<NoInfer<State>>;
  /** The state without its names, such as the loads in sorted order. Games take states with equal keys for one. */
  key?(state: Readonly<NoInfer<State>>, setup: Setup): unknown;
  /** Cuts the search of `solve`: true only if some policy is sure to keep the game to this ratio, from this state on. */
  holds?(state: Readonly<NoInfer<State>>, ratio: number, game: StepGameSoFar<Setup, Request>): boolean;
}

/** What the adversary has sent, and what it still may: up to `left` of the `moves`. */
export interface StepGameSoFar<Setup, Request> {
  readonly setup: Setup;
  readonly requests: readonly Request[];
  readonly moves: readonly Request[];
  readonly left: number;
}

/** Freezes plain data, and returns the first part that is none. A set or a map could not be kept from a policy's hands. */
function freeze(value: unknown): object | undefined {
  if (typeof value === "function") return value;
  if (typeof value !== "object" || value === null) return undefined;
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain) return value;
  if (Object.isFrozen(value)) return undefined;
  for (const part of Array.isArray(value) ? value : Object.values(value)) {
    const stray = freeze(part);
    if (stray) return stray;
  }
  Object.freeze(value);
  return undefined;
}

/** Applies a definition under one setup. The referee and the checker each go through it from the start, with states of their own. */
export class StepRules<Setup extends object, Request extends object, State extends object, Decision> {
  readonly start: State;

  constructor(
    readonly definition: StepDefinition<Setup, Request, State, Decision>,
    private readonly setup: Setup,
    readonly requestFields: readonly string[],
  ) {
    this.start = this.frozen({ ...this.fields(definition.start(setup), "start") }) as State;
    const clash = Object.keys(this.start).find(
      (field) => field === "decision" || requestFields.includes(field),
    );
    if (clash !== undefined)
      throw new InputError(
        `${definition.id}: the state's field ${show(clash)} needs another name, as players get the request's fields and "decision" beside it`,
      );
  }

  view(state: State, request: Request): StepView<State, Request> {
    return this.frozen({ ...state, ...request });
  }

  decisions(view: StepView<State, Request>): readonly Decision[] {
    return listDecisions(this.definition, view, this.setup) as readonly Decision[];
  }

  /** Some decisions that are allowed, though they are not listed. */
  unlisted(view: StepView<State, Request>): Unlisted {
    if (!this.definition.allows) return { likely: [], outer: [] };
    const { likely, outer } = unlistedBeside(this.decisions(view), view, this.setup, true);
    const isAllowed = (decision: unknown): boolean => {
      try {
        return Boolean(this.definition.allows?.(view, decision as Decision, this.setup));
      } catch {
        return false;
      }
    };
    // If anything is allowed, the list is the only statement of the rules.
    return NONSENSE.every(isAllowed)
      ? { likely: [], outer: [] }
      : { likely: likely.filter(isAllowed), outer: outer.filter(isAllowed) };
  }

  /** Why a decision is not legal, if it is not. */
  fault(view: StepView<State, Request>, decision: Decision): string | undefined {
    const { definition } = this;
    if (!definition.allows) {
      const listed = this.decisions(view);
      if (listed.includes(decision) || listed.some((each) => dequal(each, decision))) return undefined;
      return `a decision must be one of ${show(listed)}, got ${show(decision)}`;
    }
    const refusal = (): string => `the decision ${show(decision)} is not allowed in ${show(view)}`;
    try {
      return definition.allows(view, decision, this.setup) ? undefined : refusal();
    } catch (error) {
      return `${refusal()}: ${messageOf(error)}`;
    }
  }

  after(state: State, view: StepView<State, Request>, decision: Decision): State {
    return this.changed(state, view, this.definition.step(view, decision, this.setup), "step");
  }

  forgotten(state: State): State {
    const { forget } = this.definition;
    return forget ? this.changed(state, state, forget(state, this.setup), "forget") : state;
  }

  /** The same for a decision that was only tried. Undefined if the rules make no sense of it. */
  afterUnlisted(state: State, view: StepView<State, Request>, decision: Decision): State | undefined {
    try {
      const after = this.after(state, view, decision);
      this.value(after);
      return after;
    } catch {
      return undefined;
    }
  }

  value(state: State): number {
    return expectValue(this.definition, this.definition.value(state, this.setup));
  }

  /** Different for states that differ by more than names. */
  key(state: State): string {
    const { key, id } = this.definition;
    const data = key ? key(state, this.setup) : state;
    try {
      if (data === undefined) throw new TypeError("it is undefined");
      return canonicalText(data);
    } catch (error) {
      throw new InternalError(
        `the key of a state of ${id} must be numbers, text, lists, sets, maps and plain objects, but ${messageOf(error)}`,
      );
    }
  }

  /** What is returned may also repeat the fields of what was `shown`. */
  private changed(state: State, shown: object, returned: unknown, who: string): State {
    const changes = this.fields(returned, who);
    const next = { ...state } as Record<string, unknown>;
    for (const field in changes) {
      if (Object.hasOwn(state, field)) next[field] = changes[field];
      else if (!Object.hasOwn(shown, field))
        throw new InternalError(
          `the ${who} of ${this.definition.id} sets ${show(field)}, but the state has only ${Object.keys(state).join(", ")}`,
        );
    }
    return this.frozen(next) as State;
  }

  private fields(returned: unknown, who: string): Record<string, unknown> {
    if (typeof returned === "object" && returned !== null && !Array.isArray(returned))
      return returned as Record<string, unknown>;
    throw new InternalError(
      `the ${who} of ${this.definition.id} must return an object of the state's fields, got ${show(returned)}`,
    );
  }

  private frozen<T>(data: T): T {
    const stray = freeze(data);
    if (!stray) return data;
    throw new InternalError(
      `the state and the requests of ${this.definition.id} must be numbers, text, lists and plain objects, and no ${stray.constructor?.name ?? "other object"}`,
    );
  }
}

export interface StepReferee<M extends Model> extends Referee<M> {
  /** Unlike the `key` of a definition, this is right whatever the definition says. */
  wholeState(): string;
}

export type AnyStepRules = StepRules<object, object, object, unknown>;

const made = new WeakMap<
  object,
  Pick<Problem, "check" | "decisions"> & { under(setup: object): AnyStepRules }
>();

/** Notes the rules from which a problem's referee, checker and decisions were made. */
export function madeFrom(
  { referee, check, decisions }: Problem,
  under: (setup: object) => AnyStepRules,
): void {
  made.set(referee, { check, decisions, under });
}

/** The rules of a problem's referee, whatever else a copy has replaced. */
export const refereeRulesOf = ({ referee }: Problem, setup: object): AnyStepRules | undefined =>
  made.get(referee)?.under(setup);

/** Whether a problem is a step problem in which none of the three has been replaced. */
export function isStepProblem({ referee, check, decisions }: Problem): boolean {
  const known = made.get(referee);
  return decisions !== undefined && known?.check === check && known.decisions === decisions;
}

export const stepRulesOf = (problem: Problem, setup: object): AnyStepRules | undefined =>
  isStepProblem(problem) ? refereeRulesOf(problem, setup) : undefined;
