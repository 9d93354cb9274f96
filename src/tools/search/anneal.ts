import type { Model } from "../../simulator/problem.js";
import { createRandom } from "../../simulator/random.js";
import { OverTime, repeatSupervised } from "../../simulator/run-limit.js";
import { type Climbed, isBetter, type Restart } from "../engine/restarts.js";
import { withInput } from "./evaluate.js";
import { closely, type Evaluation, type Landscape, type Target, useless } from "./landscape.js";
import { Patience, SECONDS } from "./patience.js";

const COLDEST = 1e-5;

/** What a request costs, in temperatures. Without that, requests that change nothing pile up, and slow every run. */
const THRIFT = 0.15;

/** Simulated annealing. The temperature is a share of the score, and falls geometrically. */
export function anneal<M extends Model, C>(
  { problem, seed }: Target<M>,
  landscape: Landscape<M, C>,
  { index, steps, from, source }: Restart<C>,
  isStopped: () => boolean,
): Climbed<Evaluation<C>> & { readonly isHurried: boolean } {
  const patience = source === undefined ? undefined : new Patience(SECONDS.chain * Math.max(1, steps / 4000));
  const random = createRandom(seed, `chain ${index}`);
  // No one temperature suits every model, so the chains differ. One that polishes a find starts cooler.
  const hottest = 10 ** (from ? random.between(-4, -1.7) : random.between(-2.2, -1.2));
  const cooling = Math.log(COLDEST / hottest);
  let candidate = from ?? landscape.start(random);
  const moves = landscape.movesAround(candidate);
  let current = closely(landscape, candidate);
  let best = current;
  let evaluations = Math.min(current.cost, steps);

  const step = (): void => {
    candidate = moves.mutate(current.candidate, random);
    const temperature = hottest * Math.exp(cooling * (evaluations / steps) ** 2);
    const growth = landscape.sizeOf(candidate) - landscape.sizeOf(current.candidate);
    const least =
      current.score - Math.abs(current.score) * temperature * (random.exponential(1) - THRIFT * growth);
    // The mutations were not written with an adversary's input in mind.
    const isLegal = source === undefined || landscape.isLegal(candidate);
    let next = isLegal ? landscape.evaluate(candidate, least) : useless(candidate);
    if (landscape.recheck && isBetter(next, best)) {
      evaluations += next.cost;
      next = landscape.recheck(candidate, best.ratio);
    }
    evaluations = Math.min(evaluations + next.cost, steps);
    if (isLegal && (next.score >= least || current.score === -Infinity)) current = next;
    if (isBetter(next, best)) best = next;
  };
  try {
    repeatSupervised(
      () => evaluations < steps && best.ratio < Infinity && !isStopped() && !patience?.isOver(),
      step,
    );
  } catch (error) {
    throw error instanceof OverTime ? withInput(error, problem.id, landscape.inputOf(candidate)) : error;
  }
  return { best: { ...best, source }, evaluations, isHurried: patience?.isLost ?? false };
}
