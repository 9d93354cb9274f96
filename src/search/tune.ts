import type { Entry } from "../modelling/model.js";
import type { Model } from "../simulator/problem.js";
import { withCrew } from "./crew.js";
import type { Hunted } from "./hunt.js";
import type { Tried } from "./prospects.js";
import { distance, type Params, parseRanges, type Range, type Ranges } from "./ranges.js";
import { briefOf, conclude, type SearchResult, type SearchSettings } from "./search.js";
import { Tuner } from "./tuner.js";

export interface TuneSettings<M extends Model> extends SearchSettings<M> {
  /** The range of each parameter to tune, such as `{ alpha: [1, 3] }`. */
  readonly params: Ranges;
}

/** The figures are those of the worst input that was found under the best parameters. */
export interface TuneResult<M extends Model = Model> extends SearchResult<M> {
  readonly params: Params;
  /** The policy with those parameters, as `--policy` takes it. */
  readonly tuned: string;
  /** The parameters that were searched, in order, each with its worst ratio on all inputs found. */
  readonly rounds: readonly Tried[];
  /** Those of them that are far from the best, and did as well. */
  readonly rivals: readonly Tried[];
}

/** The most rounds are so many, and as many again for each parameter. */
const ROUNDS = 20;

/** The best parameters face a search that is so many times as long as a round's. If they fall behind, so do the next best. */
const [CLOSING_LENGTH, MOST_CLOSINGS] = [3, 6];

/** Other parameters are as good if their worst case is within this share of the best, and they lie so many widths away. */
const [AS_GOOD, APART] = [1e-3, 0.1];

/** The best point of each other valley that is as low as the winner's. */
function rivalsOf(params: Params, ratio: number, tried: readonly Tried[], box: readonly Range[]): Tried[] {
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
  const brief = await briefOf(model, settings);
  const ranges = parseRanges(brief.policy, wanted);
  const tuner = new Tuner(brief, ranges);
  const rounds = ROUNDS * (1 + ranges.length);
  const share = Math.ceil(brief.evaluations / (1.5 * rounds));

  const { params, hunted } = await withCrew(brief, async (crew) => {
    let last: Hunted | undefined;
    for (let round = 0; round < rounds && (round === 0 || !crew.isStopped()); round++) {
      const next = tuner.choose();
      if (!next) break;
      last = await tuner.search(crew, next, share);
    }
    for (let closing = 0; closing < MOST_CLOSINGS && !crew.isStopped() && !tuner.leader.isClosed; closing++)
      last = await tuner.search(crew, tuner.leader.params, CLOSING_LENGTH * share);
    return tuner.outcome(last as Hunted);
  });
  options.onSearched?.();
  const found = await conclude({ ...brief, quest: { ...brief.quest, params } }, hunted);
  return {
    ...found,
    policy: brief.policy.label,
    params: params as Params,
    tuned: found.policy,
    rounds: tuner.tried,
    rivals: rivalsOf(params as Params, found.ratio.lower, tuner.tried, ranges),
  };
}
