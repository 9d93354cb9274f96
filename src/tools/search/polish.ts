import type { Random } from "../../simulator/random.js";
import { type Allowance, closely, type Evaluation, type Judge, Meter, type Moves } from "./landscape.js";

const MOST_NUMBERS = 24;

/** Polishing ends once so many populations have gained nothing. */
const MOST_FAILURES = 3;

/** How far each new population is spread, as a share of a large change. */
const SPREADS = [1e-3, 3e-2, 1e-5, 1e-2, 1e-4, 1e-1, 1e-7];

/** A population whose ratios agree to this share has converged. */
const SETTLED = 1e-14;

/** What polishing needs of a landscape. */
export interface Polishable<C> extends Judge<C> {
  movesAround(candidate: C): Pick<Moves<C>, "numbers">;
}

interface RatedPoint {
  readonly values: readonly number[];
  readonly ratio: number;
}

/** Breeds a population until it has settled, and returns its best point. */
function evolve(
  population: RatedPoint[],
  pointAt: (values: number[], least: number) => RatedPoint,
  isSpent: () => boolean,
  random: Random,
): RatedPoint {
  for (let idle = 0; !isSpent() && idle < 60; ) {
    population.sort((a, b) => b.ratio - a.ratio || 0);
    const [{ ratio }, middle] = [population[0], population[population.length >> 1]];
    if (ratio === Infinity || ratio - middle.ratio <= SETTLED * ratio) break;
    for (const [index, own] of population.entries()) {
      const leader = population[random.int(0, population.length >> 2)];
      const [one, other, pace] = [random.pick(population), random.pick(population), random.between(0.4, 1)];
      const next = pointAt(
        own.values.map(
          (value, at) => value + pace * (leader.values[at] - value + one.values[at] - other.values[at]),
        ),
        own.ratio,
      );
      if (next.ratio >= own.ratio) population[index] = next;
    }
    idle = population.some((point) => point.ratio > ratio) ? 0 : idle + 1;
  }
  return population.reduce((best, point) => (point.ratio > best.ratio ? point : best));
}

/** Moves the numbers of a find towards the highest ratio nearby, to as many digits as the allowance buys. */
export function polish<C>(
  landscape: Polishable<C>,
  found: Evaluation<C>,
  allowance: Allowance,
  random: Random,
  spreads: readonly number[] = SPREADS,
): Evaluation<C> {
  const numbers = landscape.movesAround(found.candidate).numbers(found.candidate);
  const count = numbers?.values.length ?? 0;
  if (!numbers || count === 0 || count > MOST_NUMBERS || found.ratio === Infinity) return found;
  const meter = new Meter(landscape, allowance);
  const pointAt = (values: readonly number[], least = -Infinity): RatedPoint => ({
    values,
    ratio: meter.isSpent ? -Infinity : meter.ratio(numbers.with(values), least),
  });
  let [best, polished, failures] = [pointAt(numbers.values), found, 0];
  for (const spread of spreads) {
    const nearby = (): RatedPoint =>
      pointAt(best.values.map((value, at) => value + spread * numbers.scales[at] * random.between(-1, 1)));
    const population = [best, ...Array.from({ length: 4 * count + 8 }, nearby)];
    const next = evolve(population, pointAt, () => meter.isSpent, random);
    if (!(next.ratio > best.ratio * (1 + SETTLED)) && ++failures === MOST_FAILURES) break;
    if (!(next.ratio > best.ratio)) continue;
    best = next;
    const evaluation = closely(landscape, numbers.with(best.values));
    if (evaluation.ratio > polished.ratio) polished = evaluation;
  }
  return polished;
}
