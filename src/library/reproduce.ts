import type { Model } from "../simulator/problem.js";
import type { ReproduceOptions, Shown } from "../tools/reproduce/reproduce.js";
import { type ModelLike, modelOf } from "./models.js";

/**
 * Runs the experiment behind each claim of a model. An outcome has the fields of `hindsight reproduce --json`, and
 * the evidence that `writeReport` draws. A claim that fails is an outcome, not an error.
 *
 * @example
 * const outcomes = await reproduce("./paging.ts");
 * const failed = outcomes.filter(({ verdict }) => verdict === "failed");
 */
export async function reproduce<M extends Model>(
  model: ModelLike<M>,
  options: ReproduceOptions = {},
): Promise<Shown[]> {
  const { reproduceClaims } = await import("../tools/reproduce/reproduce.js");
  return reproduceClaims([await modelOf(model)], { draws: true, ...options });
}
