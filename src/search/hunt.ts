import type { Warn } from "../simulator/instance.js";
import { bestOf, restart } from "../threads/restarts.js";
import { Abandoned, type Crew } from "./crew.js";
import type { Evaluation } from "./landscape.js";
import type { Quest } from "./tasks.js";

/** So many of the known inputs are gone on from. */
const MOST_SEEDS = 6;

export interface Hunt {
  readonly quest: Quest;
  readonly evaluations: number;
  /** How many of the model's adversaries to start from: all of them, or none. */
  readonly adversaries: number;
  /** Further finds to go on from. Each has a source. */
  readonly seeds?: readonly Evaluation[];
  readonly warn: Warn;
  onProgress?(evaluations: number, ratio: number): void;
}

export interface Hunted {
  /** The best find from scratch, and the best that stems from a seed. There is none if no input was legal. */
  readonly finalists: readonly Evaluation[];
  /** The worst that an adversary did by itself. */
  readonly known?: Evaluation;
  readonly evaluations: number;
  /** Whether the policy was not answering when the search was interrupted. */
  readonly isAbandoned: boolean;
}

/** Plays the adversaries, and then anneals, both from their inputs and from scratch. */
export async function hunt(crew: Crew, plan: Hunt): Promise<Hunted> {
  const { quest, evaluations, warn } = plan;
  const known: Evaluation[] = [];
  let climbs: { best: Evaluation; evaluations: number }[] = [];
  let isAbandoned = false;
  try {
    const tried = await Promise.all(
      Array.from({ length: plan.adversaries }, (_, adversary) => crew.perform({ quest, adversary })),
    );
    for (const { finds, foul } of tried) {
      known.push(...finds);
      if (foul !== undefined) warn(`the search cannot start from a run in which the policy fails: ${foul}`);
    }
    const seeds = [...known, ...(plan.seeds ?? [])]
      .sort((a, b) => b.ratio - a.ratio || a.cost - b.cost)
      .slice(0, MOST_SEEDS);
    const highest = seeds[0]?.ratio ?? -Infinity;
    const all = await restart<Evaluation>({
      // Nothing beats an infinite ratio.
      evaluations: highest === Infinity ? 1 : evaluations,
      seeds,
      width: crew.width,
      isStopped: crew.isStopped,
      onProgress: (done, ratio) => plan.onProgress?.(done, Math.max(ratio, highest)),
      async climb(chain) {
        const climb = await crew.perform({ quest, chain });
        climbs.push(climb);
        return climb;
      },
    });
    climbs = [...all.climbs];
  } catch (error) {
    if (!(error instanceof Abandoned)) throw error;
    isAbandoned = true;
  }
  const finds = [...known, ...(plan.seeds ?? []), ...climbs.map(({ best }) => best)].filter(
    ({ ratio }) => ratio > -Infinity,
  );
  const lines = [false, true].map((isSeeded) =>
    finds.filter(({ source }) => (source !== undefined) === isSeeded),
  );
  return {
    finalists: lines.filter((line) => line.length > 0).map(bestOf),
    known: known.length > 0 ? bestOf(known) : undefined,
    evaluations: climbs.reduce((sum, climb) => sum + climb.evaluations, 0),
    isAbandoned,
  };
}
