import * as z from "zod";
import type { Distribution } from "../../modelling/distribution.js";
import { howMany } from "../../modelling/fields.js";
import { postedPrices } from "../../problems/posted-prices/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { inRandomOrder } from "./arrivals.js";

const DISTRIBUTIONS: Record<string, Distribution> = {
  uniform: { kind: "uniform", low: 0, high: 1 },
  exponential: { kind: "exponential", mean: 1 },
  // The value 3 lies below the hull of the revenue, so it needs ironing.
  discrete: { kind: "discrete", values: [1, 2, 3, 10], probabilities: [0.35, 0.5, 0.05, 0.1] },
};

export const randomCustomers = defineAdversary(postedPrices, {
  name: "random",
  summary:
    "n customers in a random order, with uniform, exponential or discrete values, or a mix of the three",
  basis: "reconstructed",
  params: {
    n: howMany(10),
    values: z.enum(["uniform", "exponential", "discrete", "mixed"]).default("uniform"),
    draws: z.boolean().default(false),
  },
  setup({ params: { n, values } }) {
    const kinds = values === "mixed" ? Object.values(DISTRIBUTIONS).slice(0, n) : [DISTRIBUTIONS[values]];
    return {
      customers: kinds.map((distribution, index) => ({
        ...distribution,
        count: Math.ceil((n - index) / kinds.length),
      })),
    };
  },
  play: ({ setup, params, random }) => inRandomOrder(setup, params.draws, random),
});
