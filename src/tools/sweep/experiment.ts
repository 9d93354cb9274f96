import * as z from "zod";
import type { ReadOptions } from "../../io/read.js";
import { aFunction } from "../../modelling/fields.js";
import type { Adversary } from "../../simulator/adversary.js";
import { InputError, InstanceError } from "../../simulator/errors.js";
import { MAX_RUN_LIMIT } from "../../simulator/limits.js";
import type { SetupInput } from "../../simulator/offline.js";
import { expectPlayer } from "../../simulator/player.js";
import type { Policy } from "../../simulator/policy.js";
import { expectPredictions, type Predictor } from "../../simulator/predictor.js";
import type { Model, Problem } from "../../simulator/problem.js";
import type { Seed } from "../../simulator/random.js";
import { parseWith } from "../../simulator/schema.js";
import { expectDistinct, expectParts } from "../../simulator/suggest.js";

export type Grid = Readonly<Record<string, readonly unknown[]>>;

/** One value for each parameter of a grid. */
export type GridPoint<G extends Grid = Grid> = { readonly [Key in keyof G]: G[Key][number] };

/** An experiment as it is written for `defineExperiment`. */
export interface ExperimentDefinition<M extends Model = Model, G extends Grid = Grid> {
  readonly name: string;
  readonly problem: Problem<M>;
  readonly policies: readonly Policy<NoInfer<M>>[];
  readonly adversaries?: readonly Adversary<NoInfer<M>>[];
  /** Each input is played with the predictions of each of these. In the results they are the parameter `predictor`. */
  readonly predictors?: readonly Predictor<NoInfer<M>>[];
  /** Instance files, looked for beside the experiment's file and then in the working folder. */
  readonly inputs?: readonly string[];
  /** How to read them. */
  readonly read?: Pick<ReadOptions, "format" | "columns" | "scale" | "decimal" | "dates" | "skipBadRows">;
  readonly setup?: SetupInput<NoInfer<M>>;
  /**
   * The values to sweep. A name goes to the setup and to every player that has such a parameter;
   * "setup.name", "policy.name", "adversary.name" or "predictor.name" goes to one of them only, and "offline.name" to the optimum's setup.
   */
  readonly params?: G;
  /** Theorems' curves to draw, each under its label. */
  readonly bounds?: Readonly<Record<string, { curve(point: GridPoint<G>): number }["curve"]>>;
  /** The default is 1. */
  readonly trials?: number;
  readonly seed?: Seed;
  readonly shuffle?: boolean;
  /** Seconds for each optimum. The default is 10. */
  readonly timeLimit?: number;
  /** Seconds after which a run counts as hung, and fails. The default is 60. */
  readonly runLimit?: number;
}

/** What `defineExperiment` returns, and `runSweep` plays. */
export interface Experiment<M extends Model = Model> extends ExperimentDefinition<M> {
  readonly kind: "experiment";
}

const anything = z.unknown();

const schema = z.strictObject({
  name: z.string().min(1),
  problem: z.looseObject({ id: z.string() }),
  policies: z.array(anything).min(1),
  adversaries: z.array(anything).optional(),
  predictors: z.array(anything).min(1).optional(),
  inputs: z.array(z.string()).optional(),
  read: z.looseObject({}).optional(),
  setup: z.looseObject({}).optional(),
  params: z.record(z.string(), z.array(z.json()).min(1)).optional(),
  bounds: z.record(z.string(), aFunction).optional(),
  trials: z.int().min(1).optional(),
  seed: z.union([z.number(), z.string()]).optional(),
  shuffle: z.boolean().optional(),
  timeLimit: z.number().min(0).optional(),
  runLimit: z.number().positive().max(MAX_RUN_LIMIT).optional(),
});

export function checkExperiment<M extends Model, G extends Grid>(
  definition: ExperimentDefinition<M, G>,
): Experiment<M> {
  expectParts("an experiment", definition, Object.keys(schema.shape));
  expectParts("an experiment's read", definition?.read, [
    "format",
    "columns",
    "scale",
    "decimal",
    "dates",
    "skipBadRows",
  ]);
  try {
    parseWith(schema, definition);
  } catch (error) {
    throw error instanceof InstanceError ? new InputError(`experiment: ${error.message}`) : error;
  }
  const { problem, policies, adversaries = [], predictors = [], inputs = [], params = {} } = definition;
  for (const policy of policies) expectPlayer(policy, "policy", problem);
  for (const adversary of adversaries) expectPlayer(adversary, "adversary", problem);
  for (const predictor of predictors) {
    expectPredictions(problem);
    expectPlayer(predictor, "predictor", problem);
    if (predictor.clairvoyant && adversaries.some(({ adaptive }) => adaptive))
      throw new InputError(
        `predictor "${predictor.label}" is told the truth, so it cannot go with an adaptive adversary`,
      );
  }
  expectDistinct(
    "the experiment",
    "the predictor",
    predictors.map(({ label }) => label),
  );
  if (adversaries.length + inputs.length === 0)
    throw new InputError("an experiment needs adversaries or inputs");
  if (definition.shuffle && adversaries.some(({ adaptive }) => adaptive)) {
    throw new InputError("an adaptive adversary's requests cannot be shuffled");
  }
  expectDistinct(
    "the experiment",
    "the policy",
    policies.map(({ label }) => label),
  );
  expectDistinct("the experiment", "the source", [...adversaries.map(({ label }) => label), ...inputs]);
  for (const [key, values] of Object.entries<readonly unknown[]>(params)) {
    expectDistinct(
      "the experiment",
      `for ${key} the value`,
      values.map((value) => JSON.stringify(value)),
    );
  }
  return { ...(definition as ExperimentDefinition<M>), kind: "experiment" };
}
