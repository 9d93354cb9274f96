// Ski rental: each request is one more day on the slopes, and nobody knows how many follow.
import { defineAdversary, defineModel, definePolicy, defineStepProblem, z } from "hindsight-sim";

export const skiRental = defineStepProblem({
  id: "ski-rental",
  summary: "Rent skis for 1 a day, or buy them once",
  description:
    "Each day the skier rents for 1, or buys once for the price B, without knowing how long the season lasts. The cost is the total paid.",
  objective: "min",
  setup: { price: z.int().min(1).default(10) }, // B
  request: {},
  start: () => ({ owns: false, paid: 0 }),
  decisions: ({ owns }) => (owns ? ["ski"] : ["rent", "buy"]),
  step: ({ paid }, act, { price }) =>
    act === "buy" ? { owns: true, paid: paid + price } : act === "rent" ? { paid: paid + 1 } : {},
  value: ({ paid }) => paid,
  forget: () => ({ paid: 0 }),
  optimum: ({ setup, requests }) => ({
    method: "buy at once or never",
    optimal: ({ owns }) => (owns ? "ski" : requests.length > setup.price ? "buy" : "rent"),
  }),
  words: () => ({ request: () => "day of skiing", decision: (choice) => `${choice}s` }),
  picture: (days) => ({
    kind: "stacks",
    axes: ["day", "paid"],
    blocks: days.map(({ view, after }, day) => ({ request: day, stack: day, size: after.paid - view.paid })),
  }),
  mutations: { size: ({ price }) => 2 * price },
});

export const breakEven = definePolicy(skiRental, {
  name: "break-even",
  summary: "Rents for B − 1 days, and then buys",
  automaton: {
    // The days on which it has rented.
    start: () => 0,
    step: (days, { owns }, { setup }) =>
      owns ? ["ski", days] : days < setup.price - 1 ? ["rent", days + 1] : ["buy", days],
  },
});

export const thaw = defineAdversary(skiRental, {
  name: "thaw",
  summary: "Ends the season on the day that the skis are bought, or after 2B days",
  adaptive: true,
  *play({ setup, explain }) {
    for (let day = 0; day < 2 * setup.price; day++)
      if ((yield {}).owns) return explain("The skis are bought, so the snow melts.");
    explain("The rent has come to twice the price.");
  },
});

const tight = { statement: "The best ratio is 2 − 1/B; B = 10", bound: 1.9, basis: "published" } as const;

export default defineModel({
  problem: skiRental,
  policies: [breakEven],
  adversaries: [thaw],
  claims: [
    { ...tight, id: "lower", kind: "lower-bound", adversary: thaw, citation: "folklore" },
    { ...tight, id: "upper", kind: "upper-bound", policy: breakEven, citation: "Karlin et al. 1988" },
  ],
});
