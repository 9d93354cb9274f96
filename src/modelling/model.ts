import type { Adversary } from "../simulator/adversary.js";
import { InputError, show } from "../simulator/errors.js";
import { expectPlayer, type Player } from "../simulator/player.js";
import type { Policy } from "../simulator/policy.js";
import type { Predictor } from "../simulator/predictor.js";
import type { Model, Problem } from "../simulator/problem.js";
import { expectDistinct, expectParts } from "../simulator/suggest.js";
import type { Claim, ClaimDefinition } from "./claim.js";
import type { Template } from "./template.js";
import type { Verifier } from "./verifier.js";

/** A problem with its policies, adversaries and claims: what `defineModel` returns, and what the commands work on. */
export interface Entry<M extends Model = Model> {
  readonly problem: Problem<M>;
  readonly policies: readonly Policy<M>[];
  readonly adversaries: readonly Adversary<M>[];
  /** For a problem whose requests have predictions. */
  readonly predictors?: readonly Predictor<M>[];
  claims(): Promise<readonly Claim<M>[]>;
  template(): Promise<Template>;
  verifier?(): Promise<Verifier>;
}

type Claims<M extends Model> = readonly ClaimDefinition<M>[];

/** A model as it is written for `defineModel`. */
export interface ModelDefinition<M extends Model> extends Partial<Pick<Entry, "template" | "verifier">> {
  readonly problem: Problem<M>;
  readonly policies?: readonly Policy<NoInfer<M>>[];
  readonly adversaries?: readonly Adversary<NoInfer<M>>[];
  readonly predictors?: readonly Predictor<NoInfer<M>>[];
  /** The claims, or a function that loads them when they are first needed. */
  readonly claims?: Claims<NoInfer<M>> | (() => Claims<NoInfer<M>> | Promise<Claims<NoInfer<M>>>);
}

const PARTS = ["problem", "policies", "adversaries", "predictors", "claims", "template", "verifier"];

/** Whether a value was meant as a problem, whatever it may lack. */
export const isProblem = (value: unknown): value is Problem =>
  typeof value === "object" && value !== null && ("referee" in value || "check" in value);

function expectProblem(problem: Problem): void {
  if (!isProblem(problem))
    throw new InputError(`a model's problem must come from defineProblem, got ${show(problem)}`);
  const expect = (field: keyof Problem, holds: boolean, what: string): void => {
    if (!holds) throw new InputError(`a problem's ${field} must be ${what}, got ${show(problem[field])}`);
  };
  expect("id", typeof problem.id === "string" && problem.id !== "", "a name");
  expect("objective", problem.objective === "min" || problem.objective === "max", '"min" or "max"');
  for (const field of ["setup", "request"] as const)
    expect(field, typeof problem[field]?.safeParse === "function", "a schema, such as z.strictObject({ … })");
  for (const field of ["referee", "check", "optimum"] as const)
    expect(field, typeof problem[field] === "function", "a function");
}

function expectPlayers(players: readonly Player[], kind: Player["kind"], problem: Problem): void {
  if (!Array.isArray(players))
    throw new InputError(
      `a model's ${kind.replace(/y$/, "ie")}s must be a list, got ${show((players as unknown as Player)?.label ?? players)}`,
    );
  for (const player of players) expectPlayer(player, kind, problem);
  expectDistinct(
    "the model",
    `the ${kind}`,
    players.map(({ label }) => label),
  );
}

/**
 * Joins a problem with its policies, adversaries and claims. The path of a file whose default export this is works
 * wherever a command takes the name of a problem.
 *
 * @example
 * export default defineModel({
 *   problem: paging,
 *   policies: [lru],
 *   adversaries: [missingPage],
 *   claims: [{ id: "k", statement: "No policy beats k", kind: "lower-bound", bound: 3, adversary: missingPage }],
 * });
 */
export function defineModel<M extends Model>(definition: ModelDefinition<M>): Entry<M> {
  if (isProblem(definition)) throw new InputError("defineModel takes { problem, … }, not the problem itself");
  expectParts("a model", definition, PARTS);
  expectProblem(definition?.problem);
  const {
    problem,
    policies = [],
    adversaries = [],
    predictors,
    claims: stated = [],
    template,
    verifier,
  } = definition;
  expectPlayers(policies, "policy", problem);
  expectPlayers(adversaries, "adversary", problem);
  expectPlayers(predictors ?? [], "predictor", problem);

  const loadClaims = async (): Promise<Claim<M>[]> =>
    (await import("./parse-claims.js")).parseClaims(
      problem,
      typeof stated === "function" ? await stated() : stated,
    );
  let claims: Promise<Claim<M>[]> | undefined;
  const model: Entry<M> = {
    problem,
    policies,
    adversaries,
    ...(predictors && { predictors }),
    claims() {
      claims ??= loadClaims();
      return claims;
    },
    template: template ?? (async () => (await import("./default-template.js")).defaultTemplate(model)),
    ...(verifier && { verifier }),
  };
  return model;
}

/** The model that a module exports under a name. A bare problem gets the policies and adversaries that are exported for it. */
export function modelIn(exports: Record<string, unknown>, name: string): Entry {
  const problem = exports[name];
  if (!isProblem(problem)) return defineModel(problem as ModelDefinition<Model>);
  const players = [...new Set(Object.values(exports) as Player[])].filter(
    (each) => each?.problem === problem.id,
  );
  return defineModel({
    problem,
    policies: players.filter((each): each is Policy => each.kind === "policy"),
    adversaries: players.filter((each): each is Adversary => each.kind === "adversary"),
  });
}
