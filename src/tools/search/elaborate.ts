// A better construction often has more parts, and pays only once all its numbers have moved together. Annealing does not get
// there. So the best find is given more parts outright, and its numbers are then fitted anew.
import type { Mutations } from "../../simulator/parts/mutations.js";
import type { Model } from "../../simulator/problem.js";
import { createRandom } from "../../simulator/random.js";
import { bestOf } from "../engine/restarts.js";
import { Abandoned } from "../engine/worker-pool.js";
import type { Explored } from "./explore.js";
import { elaborated } from "./groups.js";
import { type Evaluation, useless, type WitnessedInput } from "./landscape.js";
import type { SearchPool } from "./pool.js";
import type { SearchSpec } from "./tasks.js";

/** The tries that start from the same find, and the rounds of those. */
const [TRIES, ROUNDS] = [4, 3];

/** The evaluations for one try. Fewer would fit nothing. */
const [FEWEST, MOST] = [10_000, 100_000];

/** The numbers have far to go, so their first population is spread widely. */
const SPREADS = [0.1, 1e-2, 1e-3];

/** A try with more requests must raise the ratio by this share. */
const GAIN = 1e-4;

/** How many of a search's evaluations go into this: up to two thirds, and none if its inputs have no numbers to fit. */
export function shareForElaborating(mutations: Mutations<Model>, setup: object, evaluations: number): number {
  const sample = mutations.start(setup, createRandom(0, "sample"));
  const each = Math.min(MOST, Math.floor((2 * evaluations) / (3 * TRIES * ROUNDS)));
  return each >= FEWEST && mutations.numbers?.(sample).values.length ? TRIES * ROUNDS * each : 0;
}

export async function elaborate(
  pool: SearchPool,
  explored: Explored,
  plan: {
    query: SearchSpec;
    mutations: Mutations<Model>;
    evaluations: number;
    onProgress(evaluations: number, ratio: number): void;
  },
): Promise<Explored> {
  const { query, mutations } = plan;
  const evaluations = plan.evaluations / (TRIES * ROUNDS);
  if (explored.finalists.length === 0 || explored.isAbandoned || evaluations === 0) return explored;
  const random = createRandom(query.seed, "elaborate");
  let [best, spent, isAbandoned] = [bestOf(explored.finalists), 0, false];
  const attempt = ({ candidate, source }: Evaluation): Promise<Evaluation> => {
    const input = candidate as WitnessedInput;
    const polish = { ...useless(elaborated(mutations.around?.(input) ?? mutations, input, random)), source };
    return pool.perform({ query, polish, evaluations, spreads: SPREADS });
  };
  const lengthOf = ({ candidate }: Evaluation): number => (candidate as WitnessedInput).requests.length;
  try {
    // What annealing leaves has stray requests, which hide its groups.
    let from = await pool.perform({ query, finish: best, evaluations: evaluations / 3 });
    for (
      ;
      spent < plan.evaluations && best.ratio < Infinity && !pool.isStopped();
      spent += TRIES * evaluations
    ) {
      const found = bestOf(await Promise.all(Array.from({ length: TRIES }, () => attempt(from))));
      if (found.ratio > from.ratio * (lengthOf(found) > lengthOf(from) ? 1 + GAIN : 1)) from = found;
      best = bestOf([best, from]);
      plan.onProgress(explored.evaluations + spent + TRIES * evaluations, best.ratio);
    }
  } catch (error) {
    if (!(error instanceof Abandoned)) throw error;
    isAbandoned = true;
  }
  const finalists = explored.finalists.includes(best) ? explored.finalists : [best];
  return { ...explored, finalists, evaluations: explored.evaluations + spent, isAbandoned };
}
