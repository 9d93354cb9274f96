import type { Model } from "../simulator/problem.js";
import type { CheckOptions, Finding } from "../tools/check/check.js";
import { type ModelLike, modelOf } from "./models.js";

/**
 * Tries the parts of a model against each other on small inputs: the optimum against brute force, the referee against
 * the checker, the views for leaks of the future, and more. A check that fails is a finding, with the shortest input
 * that shows it. Passing is evidence, and no proof.
 *
 * @example
 * for (const { verdict, detail, instance } of await checkModel("./paging.ts"))
 *   if (verdict === "failed") console.log(detail, instance);
 */
export async function checkModel<M extends Model>(
  model: ModelLike<M>,
  options: CheckOptions<NoInfer<M>> = {},
): Promise<Finding<M>[]> {
  const { checkEntry } = await import("../tools/check/check.js");
  return (await checkEntry(await modelOf(model), options)) as Finding<M>[];
}
