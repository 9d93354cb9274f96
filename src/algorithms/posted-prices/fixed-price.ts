import { below } from "../../base/numbers/rounding.js";
import { nonNegative } from "../../modelling/fields.js";
import { type Bidders, biddersOf } from "../../problems/posted-prices/auction.js";
import { postedPrices } from "../../problems/posted-prices/problem.js";
import { definePolicy } from "../../simulator/policy.js";

/** The best of the distributions' candidate prices, refined between its neighbours by ternary search. */
function bestSinglePrice(groups: readonly Bidders[]): number {
  const revenue = (price: number): number =>
    price *
    (1 - groups.reduce((unsold, { demand, count }) => unsold * (1 - demand.sells(price)) ** count, 1));
  const prices = [...new Set(groups.flatMap(({ demand }) => demand.candidates))].sort((a, b) => a - b);
  const revenues = prices.map(revenue);
  const best = revenues.reduce((most, each, index) => (each > revenues[most] ? index : most), 0);
  let [low, high] = [prices[best - 1] ?? 0, prices[best + 1] ?? prices[best]];
  for (let round = 0; round < 60; round++) {
    const third = (high - low) / 3;
    if (revenue(low + third) < revenue(high - third)) low += third;
    else high -= third;
  }
  return below(revenues[best] * (1 + 1e-9), revenue(low)) ? low : prices[best];
}

export const fixedPrice = definePolicy(postedPrices, {
  name: "fixed-price",
  summary: "One price for all: the one given, or else the best one found",
  citation: "folklore",
  basis: "reconstructed",
  params: { price: nonNegative.optional() },
  create({ setup, params }) {
    const price = params.price ?? bestSinglePrice(biddersOf(setup));
    return () => price;
  },
});
