import * as z from "zod";
import { integrate } from "../../base/numbers/integrate.js";
import { postedPrices } from "../../problems/posted-prices/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { inRandomOrder, withScores } from "./arrivals.js";

/** The β for which the integral of 1/(y(1 − ln y) + β − 1) over [0, 1] is 1. The share 0.745 is its inverse. */
export const KERTZ = 1.3414889923701;

export const adaptiveTight = defineAdversary(postedPrices, {
  name: "adaptive-tight",
  summary: "n alike customers, on whom no prices get a share above 0.745 as n and levels grow",
  idea: "The values are drawn so that even the best prices, which are found by backward induction, gain as little as can be on the best value in hindsight. This is the worst case of the prophet inequality for equal distributions, carried over to revenues.",
  citation: "after Hill and Kertz 1982, and Kertz 1986",
  basis: "reconstructed",
  params: {
    n: z.int().min(10).max(1e6).default(1000),
    levels: z.int().min(2).max(2000).default(100),
    draws: z.boolean().default(false),
  },
  setup({ params: { n, levels } }) {
    // The highest score is at most x(y) with probability y, where x' = 1/(y(1 − ln y) + β − 1)²; and a very rare,
    // very high one adds 1/β to its mean.
    const scoreAt = (y: number): number =>
      integrate([0, y / 64, y / 8, y], (u) => (u * (1 - Math.log(u)) + KERTZ - 1) ** -2);
    const rare = 1e-4 / levels;
    const steps = Array.from({ length: levels }, (_, level) => {
      const [top, bottom] = [level, level + 1].map((each) => (1 - each / levels) ** 2);
      return {
        score: scoreAt((top + bottom) / 2),
        above: -Math.expm1(Math.log(Math.max(bottom, top / 100)) / n),
      };
    });
    return { customers: [withScores([{ score: 1 / (KERTZ * rare), above: rare / n }, ...steps], n)] };
  },
  play: ({ setup, params, random }) => inRandomOrder(setup, params.draws, random),
});
