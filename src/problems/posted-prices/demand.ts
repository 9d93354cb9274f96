import { atMost, sumOf } from "../../base/numbers/rounding.js";
import { firstIndex } from "../../base/structures/lists.js";
import type { Distribution } from "../../modelling/distribution.js";
import type { Random } from "../../simulator/random.js";

/** A price that is offered with some probability. */
export interface Offer {
  readonly price: number | null;
  readonly probability: number;
}

/** What mechanisms need to know of a distribution. A *score* is an ironed virtual value. */
export interface Demand {
  /** The probability that she buys at this price. */
  sells(price: number): number;
  /** The price that maximises the revenue, if a refusal is worth `fallback`. Null if no offer is best. */
  bestPrice(fallback: number): number | null;
  scoreOf(value: number): number;
  /** The least value whose score is above this one, or with `orEqual` reaches it. */
  threshold(score: number, orEqual: boolean): number;
  /** The probability of a score up to this one, and of exactly this one. */
  scoreAtMost(score: number): number;
  scoreExactly(score: number): number;
  /** The density of the scores, apart from such atoms. */
  scoreDensity(score: number): number;
  /** Where these functions jump or bend, or need a fresh piece to be integrated well. */
  readonly breaks: readonly number[];
  /** The best lottery over prices that sells with this probability. */
  offersFor(probability: number): Offer[];
  /** Prices that are worth trying as a fixed one. */
  readonly candidates: readonly number[];
  draw(random: Random): number;
}

const between = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

const steps = (count: number, at: (share: number) => number): number[] =>
  Array.from({ length: count + 1 }, (_, index) => at(index / count));

function uniform(low: number, high: number): Demand {
  const width = high - low;
  return {
    sells: (price) => between((high - price) / width, 0, 1),
    bestPrice: (fallback) => (fallback < high ? Math.max(low, (high + fallback) / 2) : null),
    scoreOf: (value) => 2 * value - high,
    threshold: (score) => Math.max(low, (score + high) / 2),
    scoreAtMost: (score) => between((score + high - 2 * low) / (2 * width), 0, 1),
    scoreExactly: () => 0,
    scoreDensity: (score) => (score > 2 * low - high && score < high ? 1 / (2 * width) : 0),
    // The largest of many values lies close to the top, so the pieces shrink towards it.
    breaks: [...steps(50, (share) => high - 2 * width * 2 ** (-25 * share)), high],
    offersFor: (probability) => [{ price: high - probability * width, probability: 1 }],
    candidates: steps(50, (share) => high - width * 2 ** (-25 * share)),
    draw: (random) => random.between(low, high),
  };
}

function exponential(mean: number): Demand {
  return {
    sells: (price) => Math.min(1, Math.exp(-price / mean)),
    bestPrice: (fallback) => fallback + mean,
    scoreOf: (value) => value - mean,
    threshold: (score) => score + mean,
    scoreAtMost: (score) => -Math.expm1(-Math.max(score / mean + 1, 0)),
    scoreExactly: () => 0,
    scoreDensity: (score) => Math.exp(-score / mean - 1) / mean,
    breaks: steps(100, (share) => 50 * mean * share),
    offersFor: (probability) => [
      { price: probability > 0 ? -mean * Math.log(probability) : null, probability: 1 },
    ],
    candidates: steps(100, (share) => 25 * mean * share),
    draw: (random) => random.exponential(mean),
  };
}

/** Ironing takes the concave hull of the revenue against the probability of a sale. A score is a slope of that hull. */
function discrete(values: readonly number[], probabilities: readonly number[]): Demand {
  const total = sumOf(probabilities, (each) => each);
  const points = [{ price: Infinity, sells: 0, revenue: 0 }];
  for (const index of [...values.keys()]
    .filter((each) => probabilities[each] > 0)
    .sort((a, b) => values[b] - values[a])) {
    const sells = Math.min(1, points[points.length - 1].sells + probabilities[index] / total);
    if (points[points.length - 1].price === values[index]) points.pop();
    points.push({ price: values[index], sells, revenue: sells * values[index] });
  }
  type Corner = (typeof points)[number];
  const slope = (from: Corner, to: Corner): number => (to.revenue - from.revenue) / (to.sells - from.sells);
  const hull: Corner[] = [];
  for (const point of points) {
    while (
      hull.length > 1 &&
      !(slope(hull[hull.length - 2], hull[hull.length - 1]) > slope(hull[hull.length - 1], point))
    )
      hull.pop();
    hull.push(point);
  }
  const scores = hull.slice(1).map((corner, index) => slope(hull[index], corner));
  /** The corner down to which the scores are above this one. */
  const above = (score: number, orEqual = false): Corner =>
    hull[firstIndex(scores.length, (index) => (orEqual ? scores[index] < score : scores[index] <= score))];
  const finite = (price: number): number | null => (price < Infinity ? price : null);
  return {
    sells: (price) =>
      points[firstIndex(points.length, (index) => !atMost(price, points[index].price)) - 1].sells,
    bestPrice: (fallback) => finite(above(fallback).price),
    scoreOf: (value) => scores[firstIndex(scores.length - 1, (index) => hull[index + 1].price <= value)],
    threshold: (score, orEqual) => above(score, orEqual).price,
    scoreAtMost: (score) => 1 - above(score).sells,
    scoreExactly: (score) => above(score, true).sells - above(score).sells,
    scoreDensity: () => 0,
    breaks: scores,
    offersFor(probability) {
      const index = between(
        firstIndex(hull.length, (each) => hull[each].sells >= probability),
        1,
        hull.length - 1,
      );
      const [dear, cheap] = [hull[index - 1], hull[index]];
      const share = between((probability - dear.sells) / (cheap.sells - dear.sells), 0, 1);
      return [
        { price: cheap.price, probability: share },
        { price: finite(dear.price), probability: 1 - share },
      ];
    },
    candidates: values,
    draw(random) {
      const drawn = random();
      return points[firstIndex(points.length - 1, (index) => points[index].sells > drawn)].price;
    },
  };
}

export function demandOf(distribution: Distribution): Demand {
  if (distribution.kind === "uniform") return uniform(distribution.low, distribution.high);
  return distribution.kind === "exponential"
    ? exponential(distribution.mean)
    : discrete(distribution.values, distribution.probabilities);
}
