import { dequal } from "dequal";
import * as z from "zod";
import { nearlyEqual } from "../../base/numbers/rounding.js";
import { sortBy } from "../../base/structures/lists.js";
import { InputError, InstanceError, show } from "../../simulator/errors.js";
import type { Candidate } from "../../simulator/parts/mutations.js";
import type { FieldSchemas, NoParams } from "../../simulator/player.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { fieldsOf } from "../../simulator/schema.js";
import { expectParts } from "../../simulator/suggest.js";
import { defineProblem } from "../define-problem.js";
import { defineModel, type Entry, isProblem } from "../model.js";
import type { Fields, Written } from "../step-problem.js";
import { isStepProblem } from "../step-rules.js";
import { showingFields, tellingFields } from "./added-fields.js";
import {
  type Broken,
  type SolutionRule,
  type StepRule,
  withSolutionRule,
  withStepRule,
} from "./added-rules.js";
import { relaxedOptimum } from "./relaxed-optimum.js";
import { type VariantRanges, variantMutations } from "./variant-mutations.js";

/** The types of a problem with further fields in its setup and its requests. */
export type VariantModel<
  M extends Model,
  S extends FieldSchemas,
  R extends FieldSchemas,
  Known = object,
> = Omit<M, "setup" | "request" | "written" | "view"> & {
  setup: M["setup"] & Fields<S> & Known;
  request: M["request"] & Fields<R>;
  written: M["written"] & Written<R>;
  view: M["view"] & Fields<R> & { added(id: number): Fields<R> };
};

/** What a variant changes. All but the `id` is optional. */
export interface VariantDefinition<
  M extends Model,
  S extends FieldSchemas,
  R extends FieldSchemas,
  Known extends object,
  V extends Model = VariantModel<M, NoInfer<S>, NoInfer<R>>,
> extends Partial<Pick<Problem<V>, "summary" | "description" | "optimum">> {
  readonly id: string;
  /** A zod schema for each further field of the setup. */
  readonly setup?: S;
  /** A zod schema for each further field of a request. The policy is shown them. */
  readonly request?: R;
  /** The rule that a request breaks, if any. */
  validate?(request: V["written"], setup: V["setup"]): Broken;
  /** The rule that a whole input breaks, if any. */
  validateAll?(requests: readonly V["request"][], setup: V["setup"]): Broken;
  /** What the policy is told of the whole input at the start, as further fields of its setup. */
  readonly knows?: {
    readonly [Name in keyof Known]: (requests: readonly V["request"][], setup: V["setup"]) => Known[Name];
  };
  /** The rule that a decision breaks, if any, where a solution is the list of decisions. It binds the optimum too. */
  readonly rule?: StepRule<V>;
  /** The same for a whole solution, in any problem. */
  readonly check?: SolutionRule<V>;
  /** Other ranges for `search`. */
  readonly mutations?: VariantRanges<V>;
}

// Inside, nothing depends on the types.
type Changes = VariantDefinition<Model, FieldSchemas, FieldSchemas, Record<string, unknown>, Model>;

export const VARIANT_PARTS =
  "id summary description setup request validate validateAll knows rule check optimum mutations".split(" ");

function extended(schema: z.ZodType, more: FieldSchemas, what: string): z.ZodType<object> {
  const names = Object.keys(more);
  if (names.length === 0) return schema as z.ZodType<object>;
  if ("safeParse" in more || Object.values(more).some((field) => !("safeParse" in Object(field))))
    throw new InputError(`a variant's ${what} must give a schema for each field, as in { most: z.int() }`);
  const taken = names.find((name) => name in fieldsOf(schema));
  if (taken !== undefined) throw new InputError(`the ${what} has a field ${show(taken)} already`);
  if (!("safeExtend" in schema))
    throw new InputError(`the ${what} is no object, so it takes no further field`);
  return (schema as z.ZodObject).safeExtend(more as NoParams);
}

const agree = (one: unknown, other: unknown): boolean =>
  typeof one === "number" && typeof other === "number" ? nearlyEqual(one, other) : dequal(one, other);

/** Judges a whole input, and fills in what the policy is told of it. */
function preparing(base: Problem, { validateAll, knows = {} }: Changes): NonNullable<Problem["prepare"]> {
  return (given, written, warn) => {
    const { setup, requests } = base.prepare?.(given, written, warn) ?? { setup: given, requests: written };
    const ordered = base.time ? sortBy([...requests], base.time) : requests;
    const broken = validateAll?.(ordered, setup);
    if (broken) throw new InstanceError(["requests"], broken);
    const known = Object.entries(knows).map(([name, of]) => {
      const [stated, real] = [Reflect.get(setup, name), of(ordered, setup)];
      if (stated === undefined || agree(stated, real)) return [name, stated ?? real];
      throw new InstanceError(
        ["setup", name],
        `it is given as ${show(stated)}, but the input has ${show(real)}`,
      );
    });
    return { setup: { ...setup, ...Object.fromEntries(known) }, requests };
  };
}

/** Which inputs there are, and what the policy is told of them. The solver is still right. */
function withInputs(base: Problem, changes: Changes): Problem {
  const { id, setup = {}, request = {}, validate, validateAll, knows = {} } = changes;
  const [announced, fields] = [Object.keys(knows), Object.keys(request)];
  const told = Object.fromEntries(announced.map((name) => [name, z.json().optional()]));
  const isWhole = validateAll !== undefined || announced.length > 0;
  // A step problem shows a policy the whole request, and its games go by whole requests.
  const needsShowing = fields.length > 0 && !isStepProblem(base);
  return {
    ...base,
    id,
    variantOf: [base.id, ...(base.variantOf ?? [])],
    summary: changes.summary ?? `A variant of ${base.id}`,
    description:
      changes.description ?? (base.description && `Its original is ${base.id}. ${base.description}`),
    setup: extended(base.setup, { ...setup, ...told }, "setup"),
    request: extended(base.request, request, "request"),
    ...(validate && {
      validate: (each, under) => base.validate?.(each, under) ?? (validate(each, under) || undefined),
    }),
    ...(fields.length > 0 && { origin: undefined, words: tellingFields(base, fields) }),
    ...(needsShowing && {
      ...showingFields(base, fields),
      game: undefined,
      automata: `the states of its original know nothing of the field ${fields[0]}`,
    }),
    ...(isWhole && {
      prepare: preparing(base, changes),
      isOrderFree: undefined,
      game: undefined,
      automata: "its inputs are judged as a whole, which no finite state follows",
    }),
    ...(announced.length > 0 && {
      announced: [...(base.announced ?? []), ...announced],
      disclosure: "at the start",
      origin: undefined,
    }),
  };
}

function problemOf({ problem: base, policies }: Entry, changes: Changes): Problem {
  const { rule, check, optimum, validateAll, request = {} } = changes;
  if (rule && check)
    throw new InputError("a variant has either a rule or a check; for both, take a variant of the variant");
  const relaxed = withInputs(base, changes);
  const ruled = rule ? withStepRule(relaxed, rule) : check && withSolutionRule(relaxed, check);
  const problem: Problem = {
    ...(ruled?.problem ?? relaxed),
    optimum: optimum ?? (ruled ? relaxedOptimum(relaxed, ruled, policies) : base.optimum),
  };
  const isLegal =
    validateAll &&
    (({ setup, requests }: Candidate<Model>): boolean =>
      !validateAll(base.time ? sortBy([...requests], base.time) : requests, setup));
  const shape = request as Record<string, z.ZodType>;
  return defineProblem({
    ...problem,
    mutations: variantMutations(base, problem, shape, changes.mutations, isLegal),
  });
}

/**
 * A model with restricted inputs, a further field or rule, or more knowledge for the policy. It has the policies and adversaries of
 * the original, and none of its claims. Shortcuts that the change may have made wrong are dropped, and under a further rule the
 * original's solver gives only a bound.
 *
 * @example
 * import model from "hindsight-sim/bin-packing";
 *
 * export default variant(model, {
 *   id: "few-items",
 *   setup: { most: z.int().min(1).default(3) },
 *   rule: ({ decision: bin }, earlier, { most }) =>
 *     earlier.filter(({ decision }) => decision === bin).length >= most && `a bin takes at most ${most} items`,
 * });
 */
export function variant<
  M extends Model,
  S extends FieldSchemas = NoParams,
  R extends FieldSchemas = NoParams,
  Known extends object = object,
>(
  original: Entry<M> | Problem<M>,
  definition: VariantDefinition<NoInfer<M>, S, R, Known>,
): Entry<VariantModel<M, S, R, Known>> {
  expectParts("a variant", definition, VARIANT_PARTS);
  const model: Entry = isProblem(original)
    ? defineModel({ problem: original })
    : defineModel(original as Entry);
  if (typeof definition?.id !== "string" || definition.id === model.problem.id)
    throw new InputError(`a variant of ${model.problem.id} needs an id of its own`);
  const { policies, adversaries, predictors } = model;
  return defineModel({
    problem: problemOf(model, definition as unknown as Changes),
    policies,
    adversaries,
    predictors,
  }) as never;
}
