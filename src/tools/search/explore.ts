import type { Warn } from "../../simulator/instance.js";
import { bestOf, restart } from "../engine/restarts.js";
import { Abandoned } from "../engine/worker-pool.js";
import { HURRIED } from "./deadline.js";
import type { Evaluation } from "./landscape.js";
import type { SearchPool } from "./pool.js";
import type { SearchSpec } from "./tasks.js";

/** So many of the known inputs are gone on from. */
const MOST_SEEDS = 6;

export interface ExplorePlan {
  readonly query: SearchSpec;
  readonly evaluations: number;
  /** How many of the model's adversaries to start from: all of them, or none. */
  readonly adversaries: number;
  /** How many of those, from the first on, may be random workloads. By default all may. */
  readonly workloads?: number;
  /** The evaluations for the variations of each. */
  readonly variations: number;
  /** Finds under other parameters to go on from as well. */
  readonly earlier?: readonly Evaluation[];
  /** The evaluations with which to refit each of those at the start, and to polish each finalist at the end. */
  readonly polishing?: number;
  readonly warn: Warn;
  onProgress?(evaluations: number, ratio: number, best?: Evaluation): void;
}

export interface Explored {
  /** The best find from scratch, and the best that stems from a seed. There is none if no input was legal. */
  readonly finalists: readonly Evaluation[];
  /** The worst that an adversary did by itself. */
  readonly known?: Evaluation;
  readonly evaluations: number;
  /** Whether a thread has died, or the policy was not answering when the search was interrupted. */
  readonly isAbandoned: boolean;
}

const isUseful = ({ ratio }: Evaluation): boolean => ratio > -Infinity;

function finalistsOf(finds: readonly Evaluation[]): Evaluation[] {
  return [false, true]
    .map((isSeeded) => finds.filter((find) => isUseful(find) && (find.source !== undefined) === isSeeded))
    .filter((line) => line.length > 0)
    .map(bestOf);
}

/** Plays the adversaries, and then anneals, both from their inputs and from scratch. */
export async function explore(pool: SearchPool, plan: ExplorePlan): Promise<Explored> {
  const { query, evaluations, earlier = [], polishing = 0, warn } = plan;
  const known: Evaluation[] = [];
  /** All finds so far, for a search that has to be abandoned. */
  let finds: Evaluation[] = [];
  let spent = 0;
  const polished = (some: readonly Evaluation[]): Promise<Evaluation[]> =>
    Promise.all(
      some.map((polish) => (polishing ? pool.perform({ query, polish, evaluations: polishing }) : polish)),
    );
  const outcome = (finalists: Evaluation[], isAbandoned: boolean): Explored => ({
    finalists,
    known: known.length > 0 ? bestOf(known) : undefined,
    evaluations: spent,
    isAbandoned,
  });

  try {
    const tries = Array.from({ length: plan.adversaries }, async (_, adversary) => {
      const tried = await pool.perform({ query, adversary, evaluations: plan.variations });
      if (tried.isRandom && adversary >= (plan.workloads ?? Infinity)) return { ...tried, finds: [] };
      finds.push(...tried.finds);
      return tried;
    });
    const refit = async ({ candidate, source }: Evaluation, index: number): Promise<Evaluation> =>
      (await pool.perform({ query, chain: { index: -1 - index, steps: polishing, from: candidate, source } }))
        .best;
    const [tried, refitted] = await Promise.all([
      Promise.all(tries),
      Promise.all(earlier.map(refit)).then(polished),
    ]);
    for (const { foul } of tried)
      if (foul !== undefined) warn(`the search cannot start from a run in which the policy fails: ${foul}`);
    if (tried.some(({ isHurried }) => isHurried)) warn(HURRIED);
    known.push(...tried.flatMap((each) => each.finds));
    const seeds = [...known, ...refitted]
      .filter(isUseful)
      .sort((a, b) => b.ratio - a.ratio || a.cost - b.cost);
    const highest = seeds[0]?.ratio ?? -Infinity;
    finds = [...seeds];
    const all = await restart<Evaluation>({
      // Nothing beats an infinite ratio.
      evaluations: highest === Infinity ? 1 : evaluations,
      seeds: seeds.filter(({ source }) => source !== undefined).slice(0, MOST_SEEDS),
      width: pool.width,
      isStopped: pool.isStopped,
      // Two chains can end at once, so the ratio is taken from the very find that goes with it.
      onProgress(done) {
        const best = bestOf(finds);
        plan.onProgress?.(done, best.ratio, best);
      },
      async climb(chain) {
        const climb = await pool.perform({ query, chain });
        if (climb.isHurried) warn(HURRIED);
        finds.push(climb.best);
        spent += climb.evaluations;
        return climb;
      },
    });
    spent = all.evaluations + earlier.length * polishing;
    return outcome(await polished(finalistsOf([...seeds, ...all.climbs.map(({ best }) => best)])), false);
  } catch (error) {
    if (error instanceof Abandoned) return outcome(finalistsOf(finds), true);
    throw error;
  }
}
