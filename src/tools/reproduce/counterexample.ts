import type { UpperBound } from "../../modelling/claim.js";
import { mutationsUnder } from "../../modelling/default-mutations.js";
import type { Adversary } from "../../simulator/adversary.js";
import type { Model } from "../../simulator/problem.js";
import { DEFAULT_SEED } from "../../simulator/random.js";
import type { FixedInput } from "../../simulator/sources.js";
import { usualEvaluations } from "../search/allowance.js";
import { effortsOf } from "../search/effort.js";
import { explore } from "../search/explore.js";
import type { Target } from "../search/landscape.js";
import { confirm } from "../search/measure.js";
import { poolFor } from "../search/pool.js";
import { landscapeOf, type SearchSpec } from "../search/tasks.js";
import type { Bench } from "./bench.js";

/** The share of a default search that the quick one takes. */
const QUICK_SHARE = 1 / 200;

/** That of the longer one. The fewer upper bounds a model has, the more it can afford for each. */
const longShare = ({ effort, upperBounds = 1 }: Bench<Model>): number =>
  effort === "thorough" ? 1 : Math.max(1 / 10, 1 / (2 + upperBounds));

/** The share of that which goes to the variations of each adversary, and to polishing each finalist. */
const SIDE_SHARE = 1 / 4;

type Domain<M extends Model> = Exclude<UpperBound<M>["domain"], string>;

/** The searches in a theorem's domain, each as the worst inputs that it finds: the quick one, and a longer one if there is time. */
export function* searchesFor<M extends Model>(
  bench: Bench<M>,
  { policy, additive, figure, scenarios }: UpperBound<M>,
  { setup = {}, restrict, evaluations, maxError }: Domain<M>,
): Generator<AsyncGenerator<FixedInput<M>>> {
  const { problem, adversaries: listed = [], mayBeSlow, seed = DEFAULT_SEED, effort = "quick" } = bench;
  const mutations = mutationsUnder(problem, setup);
  const target: Target<M> = { problem, mutations, policy, seed, additive, figure, setup, restrict, maxError };
  // A scenario with many trials is a random workload, of which one more sample adds nothing.
  const own = scenarios.filter(({ trials }) => trials === undefined).map(({ adversary }) => adversary);
  const full = usualEvaluations(policy, mutations.evaluations);
  const quick = Math.ceil(evaluations ?? full * QUICK_SHARE);
  yield worstInputs(target, own, [], quick);
  if (effort === "quick") return;

  const others = listed.filter(({ name }) => !own.some((adversary) => adversary.name === name));
  yield worstInputs(
    { ...target, efforts: mayBeSlow ? effortsOf(target) : undefined },
    own,
    others,
    Math.max(quick, Math.ceil(full * longShare(bench))),
  );
}

/** Of the `others`, only constructions are gone on from. A random workload is long, and takes the search's time for nothing. */
async function* worstInputs<M extends Model>(
  target: Target<M>,
  own: readonly Adversary<M>[],
  others: readonly Adversary<M>[],
  evaluations: number,
): AsyncGenerator<FixedInput<M>> {
  const { additive, setup, seed, restrict } = target;
  const adversaries = [...own, ...others];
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
      workloads: own.length,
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
