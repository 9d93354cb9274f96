import { parseSetup } from "../simulator/instance.js";
import type { Candidate } from "../simulator/mutations.js";
import type { Model } from "../simulator/problem.js";
import { createRandom } from "../simulator/random.js";
import { OverTime, repeatSupervised } from "../simulator/run-limit.js";
import { type Climbed, isBetter, type Restart } from "../threads/restarts.js";
import { type Evaluation, evaluate, instanceOf, type Target, withInput } from "./evaluate.js";

export type Chain<M extends Model = Model> = Restart<Candidate<M>>;
export type Climb<M extends Model = Model> = Climbed<Evaluation<M>>;

const COLDEST = 1e-5;

/** Simulated annealing. The temperature is a share of the score, and falls geometrically. */
export function anneal<M extends Model>(
  target: Target<M>,
  { index, steps, from }: Chain<M>,
  isStopped: () => boolean,
): Climb<M> {
  const { problem, mutations } = target;
  const random = createRandom(target.seed, `chain ${index}`);
  const fresh = (): Candidate<M> =>
    mutations.start(
      parseSetup(problem, { ...target.setup, ...mutations.setup?.(target.setup, random) }),
      random,
    );
  // No one temperature suits every model, so the chains differ. One that polishes a find starts cooler.
  const hottest = 10 ** (from ? random.between(-4, -1.7) : random.between(-2.2, -1.2));
  let current = evaluate(target, from ?? fresh());
  let best = current;
  let evaluations = Math.min(current.cost, steps);
  let { candidate } = current;
  const step = (): void => {
    candidate = mutations.mutate(current.candidate, random);
    const next = evaluate(target, candidate);
    const temperature = hottest * (COLDEST / hottest) ** ((evaluations / steps) ** 2);
    evaluations = Math.min(evaluations + next.cost, steps);
    if (
      next.score >= current.score - Math.abs(current.score) * random.exponential(temperature) ||
      current.score === -Infinity
    )
      current = next;
    if (isBetter(next, best)) best = next;
  };
  try {
    repeatSupervised(() => evaluations < steps && best.ratio < Infinity && !isStopped(), step);
  } catch (error) {
    throw error instanceof OverTime ? withInput(error, instanceOf(target, candidate)) : error;
  }
  return { best, evaluations };
}
