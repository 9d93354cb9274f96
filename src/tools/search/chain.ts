import type { Model } from "../../simulator/problem.js";
import { createRandom } from "../../simulator/random.js";
import { OverTime, repeatSupervised } from "../../simulator/run-limit.js";
import { Annealer } from "../engine/annealing.js";
import { type Climbed, isBetter, type Restart } from "../engine/restarts.js";
import { Deadline, SECONDS } from "./deadline.js";
import { withInput } from "./evaluate.js";
import { closely, type Evaluation, type Landscape, type Target } from "./landscape.js";

const COLDEST = 1e-5;

/** What a request costs, in temperatures. Without that, requests that change nothing pile up, and slow every run. */
const THRIFT = 0.15;

/** One chain of a search for a bad input. */
export function inputChain<M extends Model, C>(
  { problem, seed }: Target<M>,
  landscape: Landscape<M, C>,
  { index, steps, from, source }: Restart<C>,
  isStopped: () => boolean,
): Climbed<Evaluation<C>> & { readonly isHurried: boolean } {
  const deadline = source === undefined ? undefined : new Deadline(SECONDS.chain * Math.max(1, steps / 4000));
  const random = createRandom(seed, `chain ${index}`);
  // No one temperature suits every model, so the chains differ. One that polishes a find starts cooler.
  const hottest = 10 ** (from ? random.between(-4, -1.7) : random.between(-2.2, -1.2));
  const annealer = new Annealer<Evaluation<C>>({ steps, hottest, coldest: COLDEST, random }, isBetter);
  let candidate = from ?? landscape.start(random);
  const moves = landscape.movesAround(candidate);
  const first = closely(landscape, candidate);
  annealer.step(first.cost, first);
  const step = (): void => {
    const { current = first, best = first } = annealer;
    candidate = moves.mutate(current.candidate, random);
    const growth = landscape.sizeOf(candidate) - landscape.sizeOf(current.candidate);
    const least = annealer.drawThreshold(THRIFT * growth);
    // The mutations were not written with an adversary's input in mind.
    if (source === undefined || landscape.isLegal(candidate)) {
      const quick = landscape.evaluate(candidate, least);
      const close = annealer.isRecord(quick) ? landscape.recheck?.(candidate, best.ratio) : undefined;
      annealer.step(quick.cost + (close?.cost ?? 0), close ?? quick, least);
    } else annealer.step(1);
  };
  try {
    repeatSupervised(
      () => !annealer.isOver && annealer.best?.ratio !== Infinity && !isStopped() && !deadline?.isOver(),
      step,
    );
  } catch (error) {
    throw error instanceof OverTime ? withInput(error, problem.id, landscape.inputOf(candidate)) : error;
  }
  const { best = first, spent } = annealer;
  return { best: { ...best, source }, evaluations: spent, isHurried: deadline?.hasPassed ?? false };
}
