import type { UpperBound } from "../../modelling/claim.js";
import { mutationsFor } from "../../modelling/default-mutations.js";
import type { Model } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import type { FixedInput } from "../../simulator/sources.js";
import { explore } from "../search/explore.js";
import type { Target } from "../search/landscape.js";
import { confirm } from "../search/measure.js";
import { poolFor } from "../search/pool.js";
import { landscapeOf, type SearchSpec } from "../search/tasks.js";
import type { Bench } from "./bench.js";

/** The shares of a default search that an upper bound faces. */
const [SHORT_SEARCH, THOROUGH_SEARCH] = [1 / 200, 1 / 2];

/** The share of that which goes to the variations of each adversary, and to polishing each finalist. */
const SIDE_SHARE = 1 / 4;

/** The worst inputs that a search finds in a theorem's domain: from scratch, and from the inputs of the claim's scenarios. */
export async function* counterexamples<M extends Model>(
  { problem, seed = DEFAULT_SEED, thorough }: Bench<M>,
  { policy, additive, scenarios }: UpperBound<M>,
  { setup = {}, restrict, evaluations: own }: Exclude<UpperBound<M>["domain"], string>,
): AsyncGenerator<FixedInput<M>> {
  const mutations = mutationsFor(problem);
  const target: Target<M> = { problem, mutations, policy, seed, additive, setup, restrict };
  const short = own ?? mutations.evaluations * SHORT_SEARCH;
  const evaluations = Math.ceil(thorough ? Math.max(short, mutations.evaluations * THOROUGH_SEARCH) : short);
  // A scenario with many trials is a random workload, of which one more sample adds nothing.
  const adversaries = scenarios
    .filter(({ trials }) => trials === undefined)
    .map(({ adversary }) => adversary);
  const pool = poolFor(
    ({ inputs }) => (inputs === "repeated" ? { ...target, additive: undefined } : target),
    adversaries,
  );
  // Only a long input can outgrow an additive term.
  for (const inputs of additive ? (["repeated", "single"] as const) : (["single"] as const)) {
    const query: SearchSpec = { inputs, setup, seed };
    const share = Math.ceil(inputs === "single" && additive ? evaluations / 4 : evaluations);
    const { finalists } = await explore(pool, {
      query,
      evaluations: share,
      adversaries: inputs === "single" && additive ? 0 : adversaries.length,
      variations: share * SIDE_SHARE,
      polishing: share * SIDE_SHARE,
      warn: () => {},
    });
    for (const { candidate } of finalists) {
      const input = landscapeOf(target, query).inputOf(candidate, true);
      const witness = restrict ? undefined : input.witness;
      yield {
        instance: confirm(target, input),
        witness,
        source: "an input found by search",
        randomInput: false,
      };
    }
  }
}
