import * as z from "zod";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const greedyTight = defineAdversary(lineMatching, {
  name: "greedy-tight",
  summary: "Drives greedy to about 2ⁿ: each request sits on the server that the one before has taken",
  citation: "Kalyanasundaram and Pruhs 1993",
  basis: "reconstructed",
  params: { n: z.int().min(2).max(30).default(5), epsilon: z.number().positive().max(1).default(0.5) },
  setup: ({ params: { n, epsilon } }) => ({
    servers: Array.from({ length: n }, (_, index) => (index === 0 ? -1 - epsilon : 2 ** index - 1)),
  }),
  *play({ params }) {
    for (let index = 0; index < params.n; index++) yield { position: 2 ** index - 1 };
  },
});
