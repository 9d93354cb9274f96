import { biddersOf } from "../../problems/posted-prices/auction.js";
import {
  customersIn,
  type Group,
  groupFinder,
  type PostedPrices,
  type Visit,
} from "../../problems/posted-prices/model.js";
import type { Random } from "../../simulator/random.js";

/** Everyone, in a random order. With `draws` each has a value; without, revenues are exact expectations over those. */
export function* inRandomOrder(
  setup: Readonly<PostedPrices["setup"]>,
  draws: boolean,
  random: Random,
): Generator<Visit, void, unknown> {
  const [groups, groupOf] = [biddersOf(setup), groupFinder(setup)];
  for (const customer of random.shuffle([...Array(customersIn(setup)).keys()])) {
    yield draws ? { customer, value: groups[groupOf(customer)].demand.draw(random) } : { customer };
  }
}

/** The discrete distribution with these scores, in falling order, each reached with the probability `above`. */
export function withScores(levels: readonly { score: number; above: number }[], count: number): Group {
  const probabilities = levels.map(({ above }, index) => above - (levels[index - 1]?.above ?? 0));
  let revenue = 0;
  const values = levels.map(({ score, above }, index) => {
    revenue += score * probabilities[index];
    return revenue / above;
  });
  return {
    kind: "discrete",
    values: [...values, 0],
    probabilities: [...probabilities, 1 - levels[levels.length - 1].above],
    count,
  };
}
