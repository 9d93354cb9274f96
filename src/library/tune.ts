import type { Model } from "../simulator/problem.js";
import type { TuneResult, TuneSettings } from "../tools/search/tune.js";
import { type ModelLike, modelOf } from "./models.js";

export interface TuneOptions<M extends Model> extends TuneSettings<M> {
  readonly problem: ModelLike<M>;
}

/**
 * Looks for the parameters under which a policy's worst case is least. The ratio is that of the worst input that a search
 * found under them, so it is evidence, and no guarantee.
 *
 * @example
 * const { params, ratio } = await tune({ problem: packets, policy: edfAlpha, setup: { span: 2 }, params: { alpha: [1, 3] } });
 */
export async function tune<M extends Model>(options: TuneOptions<M>): Promise<TuneResult<M>> {
  const { tuneModel } = await import("../tools/search/tune.js");
  return tuneModel(await modelOf(options.problem), options);
}
