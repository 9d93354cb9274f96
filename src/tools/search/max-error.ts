// Keeps a search to inputs whose predictions are good enough.
import { InputError, InternalError } from "../../simulator/errors.js";
import { predictionsIn } from "../../simulator/parts/predictions.js";
import { expectPredictions } from "../../simulator/predictor.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";

const HALVINGS = 20;

export function expectMaxError(problem: Problem, maxError: number): void {
  expectPredictions(problem);
  if (!(maxError >= 0)) throw new InputError(`the largest error must be a number from 0 on, got ${maxError}`);
}

/** The predictions with only a share of their error left. A number moves towards the truth, and of the others the last become right. */
function withShareOfError(
  predictions: readonly unknown[],
  truth: readonly unknown[],
  share: number,
): unknown[] {
  return predictions.map((prediction, index) => {
    const right = truth[index];
    if (typeof prediction !== "number" || typeof right !== "number")
      return index < Math.floor(share * predictions.length) ? prediction : right;
    const gap = share * (prediction - right);
    return right + (Number.isInteger(prediction - right) ? Math.trunc(gap) : gap);
  });
}

/** The same input with a prediction for each request, and with those moved towards the truth until the error is within the limit. */
export function withinError<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  maxError: number,
): Instance<M> {
  const { truth: truthOf, error } = expectPredictions(problem);
  const truth = truthOf(instance);
  const given = predictionsIn(instance).map((prediction, index) =>
    prediction === undefined ? truth[index] : prediction,
  );
  const isWithin = (predictions: readonly unknown[]): boolean =>
    truth.length === 0 || error(predictions, truth, instance) <= maxError;
  let predictions = given;
  if (!isWithin(given)) {
    if (!isWithin(truth))
      throw new InternalError(`the error of ${problem.id} must be 0 for the truth itself`);
    let share = 0;
    for (let step = 1; maxError > 0 && step <= HALVINGS; step++)
      if (isWithin(withShareOfError(given, truth, share + 2 ** -step))) share += 2 ** -step;
    predictions = withShareOfError(given, truth, share);
  }
  return {
    ...instance,
    requests: instance.requests.map((request, index) => ({ ...request, prediction: predictions[index] })),
  };
}
