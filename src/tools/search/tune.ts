import type { Entry } from "../../modelling/model.js";
import type { Model } from "../../simulator/problem.js";
import type { Explored } from "./explore.js";
import { withPool } from "./pool.js";
import type { Tried } from "./prospects.js";
import { distance, type ParamRange, type ParamValues, parseRanges, type Ranges } from "./ranges.js";
import { conclude, type SearchResult, type SearchSettings, searchPlanOf } from "./search.js";
import { Tuner } from "./tuner.js";

export interface TuneSettings<M extends Model> extends SearchSettings<M> {
  /** The range of each parameter to tune, such as `{ alpha: [1, 3] }`. */
  readonly params: Ranges;
}

/** The figures are those of the worst input that was found under the best parameters. */
export interface TuneResult<M extends Model = Model> extends SearchResult<M> {
  readonly params: ParamValues;
  /** The policy with those parameters, as `--policy` takes it. */
  readonly tuned: string;
  /** The parameters that were searched, in order, each with its worst ratio on all inputs found. */
  readonly rounds: readonly Tried[];
  /** Those of them that are far from the best, and did as well. */
  readonly rivals: readonly Tried[];
}

/** The most rounds are so many, and as many again for each parameter. */
const ROUNDS = 20;

/** The share of the evaluations for those rounds. */
const FOR_ROUNDS = 1 / 3;

/** The best parameters then face a whole search. If they fall behind, some more rounds follow, and so on for so many finalists. */
const [MOST_FINALISTS, MORE_ROUNDS] = [4, 6];

/** Other parameters are as good if their worst case is within this share of the best, and they lie so many widths away. */
const [AS_GOOD, APART] = [1e-3, 0.1];

/** The best point of each other valley that is as low as the winner's. */
function rivalsOf(
  params: ParamValues,
  ratio: number,
  tried: readonly Tried[],
  box: readonly ParamRange[],
): Tried[] {
  const valleys: Tried[] = [{ params, ratio }];
  for (const each of tried.toSorted((a, b) => a.ratio - b.ratio))
    if (
      each.ratio <= ratio * (1 + AS_GOOD) &&
      valleys.every((valley) => distance(box, valley.params, each.params) > APART)
    )
      valleys.push(each);
  return valleys.slice(1);
}

/** Looks for the parameters under which a policy's worst case is least. */
export async function tuneModel<M extends Model>(
  model: Entry<M>,
  options: TuneSettings<M>,
): Promise<TuneResult<M>> {
  const { params: wanted, ...settings } = options;
  const brief = await searchPlanOf(model, settings);
  const ranges = parseRanges(brief.policy, wanted);
  const tuner = new Tuner(brief, ranges);
  const rounds = ROUNDS * (1 + ranges.length);
  const share = Math.ceil((FOR_ROUNDS * brief.evaluations) / rounds);

  const { params, explored } = await withPool(brief, async (pool) => {
    let last: Explored | undefined;
    const face = async (params: ParamValues, evaluations: number): Promise<void> => {
      last = await tuner.search(pool, params, evaluations);
      if (!last.isAbandoned) await tuner.challenge(pool, Math.ceil(share / 2));
    };
    const explore = async (count: number): Promise<void> => {
      for (let round = 0; round < count && (!last || !pool.isStopped()); round++) {
        const next = tuner.choose();
        if (!next) return;
        await face(next, share);
      }
    };
    await explore(rounds);
    for (let count = 0; count < MOST_FINALISTS && !pool.isStopped() && tuner.isOpen; count++) {
      if (count > 0) await explore(MORE_ROUNDS);
      if (!pool.isStopped() && tuner.isOpen) await face(tuner.leader.params, brief.evaluations);
    }
    return tuner.outcome(last as Explored);
  });
  options.onSearched?.();
  const found = await conclude({ ...brief, query: { ...brief.query, params } }, explored);
  return {
    ...found,
    policy: brief.policy.label,
    params: params as ParamValues,
    tuned: found.policy,
    rounds: tuner.tried,
    rivals: rivalsOf(params as ParamValues, found.ratio.lower, tuner.tried, ranges),
  };
}
