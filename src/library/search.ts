import type { Model, Problem } from "../simulator/problem.js";
import {
  type ConstructionSettings,
  type SearchResult,
  type SearchSettings,
  searchModel,
} from "../tools/search/search.js";
import type { TuneResult, TuneSettings } from "../tools/search/tune.js";
import { type ModelLike, modelOf } from "./models.js";

/** The policy that `search` looks at, the kind of input that it looks for, and how much work it may spend. */
export interface SearchOptions<M extends Model, Given = Problem<M>> extends SearchSettings<M> {
  readonly problem: Given;
}

/**
 * Looks for an input on which a policy does badly, starting from the inputs of the model's adversaries too. The answer depends
 * on the seed and the evaluations alone.
 * Finding nothing worse is evidence, and no proof. With `allPolicies`, it looks for a lower bound, and gives its certificate.
 *
 * @example
 * const { ratio, instance } = await search({ problem: packets, policy: edfAlpha, setup: { span: 4 } });
 * const { slope, guess } = await search({ problem: "jamming", policy: "main", asymptotic: true });
 * await search({ problem: "./paging.ts", policy: "lru", evaluations: 20_000 });
 * const { fraction, certificate } = await search({ problem: binPacking, allPolicies: true });
 */
export async function search<M extends Model>(
  options: SearchOptions<M, ModelLike<M>> | (ConstructionSettings<M> & { readonly problem: ModelLike<M> }),
): Promise<SearchResult<M>> {
  return searchModel(await modelOf(options.problem), options);
}

/** The options of a search, and a range for each parameter that `tune` is to choose. */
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
