// Ski rental with a forecast of how long the season lasts. Only the forecast that comes with the first day counts.
import { defineAdversary, defineModel, definePolicy, withPredictions, z } from "hindsight-sim";
import original from "./ski-rental.js";

const model = withPredictions(original, {
  id: "ski-rental-predictions",
  summary: "Ski rental with a prediction of the number of days",
  prediction: z.int().min(0),
  truth: ({ requests }) => requests.map(() => requests.length),
  error: ([predicted], [days]) => Math.abs((predicted ?? 0) - days),
  // A cautious policy buys long after day B, so the search needs longer seasons than the original's.
  mutations: {
    size: ({ price }) => 10 * price,
    fields: ({ price }) => ({ prediction: { min: 0, max: 10 * price, whole: true } }),
  },
});

export const skiRental = model.problem;
export const [perfect, noisy] = model.predictors;

const purohit = { citation: "Purohit, Svitkina and Kumar 2018", basis: "published" } as const;

export const trust = definePolicy(skiRental, {
  name: "trust",
  summary: "Buys on day ⌈λB⌉ if a season of at least B days is predicted, and otherwise on day ⌈B/λ⌉",
  ...purohit,
  params: { lambda: z.number().positive().max(1).default(0.5) },
  create({ setup: { price }, params: { lambda } }) {
    // In doubles 0.07 × 100 is a little more than 7.
    const ceil = (days: number): number => Math.ceil(days * (1 - 1e-12));
    let [today, buyOn] = [0, 0];
    return ({ owns, prediction = 0 }) => {
      if (++today === 1) buyOn = ceil(prediction >= price ? lambda * price : price / lambda);
      return owns ? "ski" : today < buyOn ? "rent" : "buy";
    };
  },
});

export const season = defineAdversary(skiRental, {
  name: "season",
  summary: "A season of 1 to 4B days, drawn uniformly",
  *play({ setup, random }) {
    for (let left = random.int(1, 4 * setup.price); left > 0; left--) yield {};
  },
});

const theorem = { kind: "upper-bound", policy: trust, ...purohit } as const;

export default defineModel({
  ...model,
  policies: [trust, ...model.policies],
  adversaries: [season, ...model.adversaries],
  claims: [
    {
      ...theorem,
      id: "consistent",
      statement: "With the right prediction the ratio is at most 1 + λ; here λ = 1/2",
      bound: 1.5,
      domain: { maxError: 0 },
    },
    { ...theorem, id: "robust", statement: "With any prediction it is at most 1 + 1/λ", bound: 3 },
  ],
});
