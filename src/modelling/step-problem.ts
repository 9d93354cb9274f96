import * as z from "zod";
import { canonicalText } from "../base/structures/canonical.js";
import { Foul, Infeasible, InputError, InternalError, show } from "../simulator/errors.js";
import { andThen } from "../simulator/optimum.js";
import type { AnyDecide, Chooser } from "../simulator/parts/chooser.js";
import type { Picture } from "../simulator/parts/picture.js";
import type { Words } from "../simulator/parts/words.js";
import type { FieldSchemas, NoParams, Params } from "../simulator/player.js";
import type { Budget, Instance, Problem, Solved, Table } from "../simulator/problem.js";
import { fieldsOf } from "../simulator/schema.js";
import { expectParts } from "../simulator/suggest.js";
import { legalOf } from "./default-mutations.js";
import { defineProblem } from "./define-problem.js";
import { asExhaustive, bestOfAllDecisions } from "./exhaustive.js";
import { mutationsOf, type RequestSpace } from "./mutate.js";
import { stepAutomata } from "./step-automata.js";
import { bestOfAllStates } from "./step-optimum.js";
import {
  madeFrom,
  type AnyStepRules as Rules,
  type StepDefinition,
  type StepReferee,
  StepRules,
  type StepView,
} from "./step-rules.js";

// Zod gives an object without fields a type under which every field is `never`.
export type Fields<S extends FieldSchemas> = [keyof S] extends [never] ? object : Params<S>;
export type Written<S extends FieldSchemas> = [keyof S] extends [never] ? object : z.input<z.ZodObject<S>>;

/** The types of a problem in which each request gets one decision. */
export interface StepModel<
  Setup extends object,
  Request extends object,
  State,
  Decision,
  Written extends object = Request,
> {
  setup: Setup;
  request: Request;
  written: Written;
  view: StepView<State, Request>;
  decision: Decision;
  /** The state after the decision, and the decision. */
  feedback: Readonly<State & { decision: Decision }>;
  until: never;
  secret: never;
  solution: readonly Decision[];
}

/** One request of a solution: what was shown, what was decided, and the state after it. */
export interface StepTaken<Request, State, Decision> {
  readonly view: StepView<State, Request>;
  readonly decision: Decision;
  readonly after: Readonly<State>;
}

/** An offline rule that is known to be optimal. Its value is taken as the optimum. */
export interface OptimalRule<View, Decision> {
  readonly method: string;
  optimal(view: View, index: number): Decision;
}

type SolverAnswer<M extends StepModel<object, object, unknown, unknown>> =
  Solved<M> | OptimalRule<M["view"], M["decision"]>;

const PASSED_ON = [
  "description",
  "knownAs",
  "validate",
  "prepare",
  "time",
  "mostToSet",
  "scale",
  "rounding",
  "formats",
  "isOrderFree",
] as const;

/** The types that concern inputs alone. A function that names no others may stand before those from which they are inferred. */
type Inputs<S extends FieldSchemas, R extends FieldSchemas> = StepModel<
  Fields<S>,
  Fields<R>,
  unknown,
  unknown
>;

/** A problem as it is written for `defineStepProblem`. */
export interface StepProblemDefinition<
  S extends FieldSchemas,
  R extends FieldSchemas,
  State,
  Decision,
  M extends StepModel<object, object, unknown, unknown> = StepModel<
    Fields<S>,
    Fields<R>,
    NoInfer<State>,
    NoInfer<Decision>
  >,
> extends StepDefinition<Fields<S>, Fields<R>, State, Decision>,
    Pick<Problem<Inputs<S, R>>, "objective" | (typeof PASSED_ON)[number]> {
  readonly summary?: string;
  /** A zod schema for each field of the setup. */
  readonly setup?: S;
  /** A zod schema for each field of a request. */
  readonly request: R;
  /** By default every sequence of decisions is tried, which is refused for all but small inputs. */
  optimum?(instance: Instance<Inputs<S, R>>, budget: Budget): SolverAnswer<M> | Promise<SolverAnswer<M>>;
  picture?(
    steps: readonly StepTaken<Fields<R>, NoInfer<State>, NoInfer<Decision>>[],
    setup: Fields<S>,
  ): Picture;
  /** The model's own words for requests and decisions, in transcripts and reports. */
  words?(setup: Fields<S>): Words<M>;
  /** For `refute`, where decisions are continuous: a policy that can make any legal one. */
  anyPolicy?(setup: Fields<S>, choose: Chooser): AnyDecide<M>;
  /** The ranges in which `search` moves. By default they follow from the request's schema. */
  readonly mutations?: RequestSpace<Inputs<S, R>>;
}

// Inside, nothing depends on what the states and decisions are.
type Any = StepModel<object, object, object, unknown>;
type Definition = StepProblemDefinition<NoParams, NoParams, object, unknown, Any>;

const PARTS = [
  ..."id summary objective setup request start decisions allows step value forget key holds optimum picture words mutations anyPolicy".split(
    " ",
  ),
  ...PASSED_ON,
];

function expectDefinition(definition: Definition): void {
  expectParts("a problem", definition, PARTS);
  for (const part of ["start", "step", "value", definition.allows ? "allows" : "decisions"] as const)
    if (typeof definition[part] !== "function")
      throw new InputError(`a problem's ${part} must be a function, got ${show(definition[part])}`);
  for (const part of ["setup", "request"] as const) {
    const shape = definition[part] ?? {};
    if ("safeParse" in shape || Object.values(shape).some((field) => !("safeParse" in Object(field))))
      throw new InputError(`the ${part} must give a schema for each field, as in { size: z.number() }`);
  }
}

function refereeOf(rules: Rules, table: Table<Any>): StepReferee<Any> {
  const decide = table.startPolicy(table.setup);
  const decisions: unknown[] = [];
  let state = rules.start;
  return {
    release(request) {
      table.admit(request);
      const view = rules.view(state, request);
      const given = decide(view);
      const fault = rules.fault(view, given);
      if (fault !== undefined) throw new Foul("policy", fault);
      // The policy may go on to change an object that it has returned.
      const decision = typeof given === "object" ? structuredClone(given) : given;
      state = rules.after(state, view, decision);
      decisions.push(decision);
      table.announce(decision);
      return { ...state, decision };
    },
    finish: () => decisions,
    key: () => rules.key(state),
    wholeState: () => canonicalText(state),
  };
}

/** Goes through an input with the decisions of an offline rule, and returns the last state. */
function walk(
  rules: Rules,
  requests: readonly object[],
  decide: OptimalRule<object, unknown>["optimal"],
  onStep?: (step: StepTaken<object, object, unknown>) => void,
): object {
  let after = rules.start;
  for (const [index, request] of requests.entries()) {
    const view = rules.view(after, request);
    const decision = decide(view, index);
    const fault = rules.fault(view, decision);
    if (fault !== undefined) throw new Infeasible(`at request ${index}, ${fault}`);
    after = rules.after(after, view, decision);
    onStep?.({ view, decision, after });
  }
  return after;
}

function build(definition: Definition): Problem<Any> {
  expectDefinition(definition);
  const { id, summary = "", objective, decisions, value, optimum, picture, mutations } = definition;
  const request = z.strictObject(definition.request ?? {});
  const fields = Object.keys(fieldsOf(request));
  const rulesUnder = (setup: object): Rules => new StepRules(definition, setup, fields);

  function check({ setup, requests }: Instance<Any>, solution: readonly unknown[]): number {
    if (!Array.isArray(solution) || solution.length !== requests.length)
      throw new Infeasible(
        `a solution is a list with a decision for each of the ${requests.length} requests`,
      );
    return value(
      walk(rulesUnder(setup), requests, (_, index) => solution[index]),
      setup,
    );
  }

  function solvedBy(answer: SolverAnswer<Any>, { setup, requests }: Instance<Any>): Solved<Any> {
    if (!("optimal" in Object(answer))) return answer as Solved<Any>;
    const { optimal, method } = answer as OptimalRule<object, unknown>;
    const solution: unknown[] = [];
    try {
      const last = walk(rulesUnder(setup), requests, optimal, ({ decision }) => solution.push(decision));
      return { solution, bound: value(last, setup), method };
    } catch (cause) {
      throw cause instanceof Infeasible
        ? new InternalError(`the solver of ${id} is wrong: ${cause.message}`)
        : cause;
    }
  }

  const tryAll = asExhaustive(function (
    this: Problem<Any>,
    instance: Instance<Any>,
    budget: Budget,
  ): Solved<Any> {
    // A copy of the problem with another checker values the states otherwise.
    if (this.check !== check)
      return bestOfAllDecisions.call<Problem<Any>, [Instance<Any>, Budget], Solved<Any>>(
        this,
        instance,
        budget,
      );
    return bestOfAllStates(rulesUnder(instance.setup), instance, budget, this);
  });

  const problem: Problem<Any> = defineProblem<Any>({
    ...Object.fromEntries(PASSED_ON.map((part) => [part, definition[part]])),
    id,
    summary,
    objective,
    setup: z.strictObject(definition.setup ?? {}),
    request,
    referee: (table) => refereeOf(rulesUnder(table.setup), table),
    decisions,
    anyPolicy: definition.anyPolicy,
    automata: decisions
      ? (stepAutomata(rulesUnder, definition.anyPolicy !== undefined) as Problem<Any>["automata"])
      : "it has no list of decisions for the offline side to choose from",
    words: definition.words,
    check,
    optimum: optimum
      ? (instance, budget) => andThen(optimum(instance, budget), (answer) => solvedBy(answer, instance))
      : decisions && tryAll,
    picture:
      picture &&
      (({ setup, requests }, solution) => {
        const steps: StepTaken<object, object, unknown>[] = [];
        walk(
          rulesUnder(setup),
          requests,
          (_, index) => solution[index],
          (step) => steps.push(step),
        );
        return picture(steps, setup);
      }),
    mutations:
      mutations &&
      mutationsOf<Any>({
        ...mutations,
        repair: (requests, setup) => legalOf(problem, mutations.repair?.(requests, setup) ?? requests, setup),
      }),
  });
  madeFrom(problem, rulesUnder);
  return problem;
}

/**
 * Defines a problem in which each request gets one decision, by a state and the way that a decision changes it. The referee,
 * the checker and an optimum for small inputs follow from that. A policy sees the fields of the state and of the request;
 * an adaptive adversary is answered with the new state and the `decision`; a solution is the list of decisions.
 *
 * @example
 * const makespan = defineStepProblem({
 *   id: "makespan",
 *   objective: "min",
 *   setup: { machines: z.int().min(1).default(2) },
 *   request: { size: z.number().positive() },
 *   start: ({ machines }) => ({ loads: Array<number>(machines).fill(0) }),
 *   decisions: ({ loads }) => [...loads.keys()],
 *   step: ({ loads, size }, machine) => ({ loads: loads.with(machine, loads[machine] + size) }),
 *   value: ({ loads }) => Math.max(...loads),
 * });
 */
export function defineStepProblem<
  R extends FieldSchemas,
  State extends object,
  const Decision,
  S extends FieldSchemas = NoParams,
>(
  definition: StepProblemDefinition<S, R, State, Decision>,
): Problem<StepModel<Fields<S>, Fields<R>, State, Decision, Written<R>>> {
  return build(definition as unknown as Definition) as never;
}
