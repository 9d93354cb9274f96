import { dequal } from "dequal";
import type * as z from "zod";
import { sumOf } from "../../base/numbers/rounding.js";
import { InputError, InternalError, show } from "../../simulator/errors.js";
import type { PredictionRules } from "../../simulator/parts/predictions.js";
import type { NoParams } from "../../simulator/player.js";
import type { Predictor } from "../../simulator/predictor.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { expectParts } from "../../simulator/suggest.js";
import { defineProblem } from "../define-problem.js";
import { defineModel, type Entry } from "../model.js";
import { truthfulPredictors } from "./truthful-predictors.js";
import { type VariantDefinition, type VariantModel, variant } from "./variant.js";

/** The types of a problem whose requests may have a `prediction`. */
export type PredictedModel<M extends Model, P> = VariantModel<
  M,
  NoParams,
  { prediction: z.ZodOptional<z.ZodType<P, P>> }
>;

/** What is predicted, and how an error is measured. */
export interface PredictionsDefinition<M extends Model, P>
  extends Pick<
    VariantDefinition<M, NoParams, NoParams, object>,
    "id" | "summary" | "description" | "mutations"
  > {
  /** The schema of one prediction. */
  readonly prediction: z.ZodType<P>;
  /** The right prediction for each request of an input. */
  truth(instance: Instance<M>): readonly NoInfer<P>[];
  /** By default it is the sum of the distances from the truth, where predictions are numbers, and otherwise the number of wrong ones. */
  error?(
    predictions: readonly (NoInfer<P> | undefined)[],
    truth: readonly NoInfer<P>[],
    instance: Instance<M>,
  ): number;
}

function totalDistance(predictions: readonly unknown[], truth: readonly unknown[]): number {
  return sumOf(predictions.entries(), ([index, prediction]) => {
    if (prediction === undefined || dequal(prediction, truth[index])) return 0;
    return typeof prediction === "number" ? Math.abs(prediction - (truth[index] as number)) : 1;
  });
}

/** The same rules, which refuse to return nonsense. */
function guarded(
  id: string,
  { truth, error = totalDistance }: PredictionsDefinition<Model, unknown>,
): PredictionRules<Model> {
  return {
    truth(instance) {
      const all = truth(instance);
      if (Array.isArray(all) && all.length === instance.requests.length) return all;
      throw new InternalError(
        `the truth of ${id} must be a list with an entry for each request, got ${show(all)}`,
      );
    },
    error(predictions, right, instance) {
      const measured = error(predictions, right, instance);
      if (typeof measured === "number" && measured >= 0) return measured;
      throw new InternalError(`the error of ${id} must be a number from 0 on, got ${show(measured)}`);
    },
  };
}

/**
 * A model in which each request may have a `prediction`, which the policy is shown. Each result then has the `error` of its
 * input. The model has the policies and adversaries of the original, and the predictors `perfect` and, for numbers, `noisy`.
 *
 * @example
 * import model from "hindsight-sim/bin-packing";
 *
 * export default withPredictions(model, {
 *   id: "items-left",
 *   prediction: z.int().min(0),
 *   truth: ({ requests }) => requests.map((_, index) => requests.length - 1 - index),
 * });
 */
export function withPredictions<M extends Model, P>(
  original: Entry<M> | Problem<M>,
  definition: PredictionsDefinition<NoInfer<M>, P>,
): Entry<PredictedModel<M, P>> & { readonly predictors: readonly Predictor<PredictedModel<M, P>>[] } {
  const parts = ["id", "summary", "description", "mutations", "prediction", "truth", "error"];
  expectParts("a model with predictions", definition, parts);
  const { prediction, truth, error: _, ...rest } = definition;
  if (typeof prediction?.optional !== "function" || typeof truth !== "function")
    throw new InputError("withPredictions needs the schema of a prediction, and a function truth");
  const model: Entry = variant(original, { ...rest, request: { prediction: prediction.optional() } });
  const problem = defineProblem({
    ...model.problem,
    predictions: guarded(rest.id, definition as PredictionsDefinition<Model, unknown>),
  });
  const { policies, adversaries } = model;
  return defineModel({
    problem,
    policies,
    adversaries,
    predictors: truthfulPredictors(problem, prediction),
  }) as never;
}
