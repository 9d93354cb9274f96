import type { Instance, Model } from "../contracts.js";

/** What the field `prediction` of a problem's requests is about. */
export interface PredictionRules<M extends Model> {
  /** The right prediction for each request. */
  truth(instance: Instance<M>): readonly unknown[];
  /** How far some predictions are from the truth. A request that has none has the entry `undefined`. */
  error(predictions: readonly unknown[], truth: readonly unknown[], instance: Instance<M>): number;
}

export const predictionsIn = ({ requests }: Instance): unknown[] =>
  requests.map((request) => (request as { prediction?: unknown }).prediction);

/** Undefined for an input without any prediction. */
export function errorOf<M extends Model>(
  rules: PredictionRules<M> | undefined,
  instance: Instance<M>,
): number | undefined {
  const predictions = rules && predictionsIn(instance);
  if (!rules || !predictions?.some((prediction) => prediction !== undefined)) return undefined;
  return rules.error(predictions, rules.truth(instance), instance);
}
