import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { lineMatching } from "../../problems/line-matching/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomPoints = defineAdversary(lineMatching, {
  name: "random",
  summary: "n uniform requests, and n + spare uniform servers, between 0 and n",
  basis: "reconstructed",
  params: { n: howMany(100), spare: z.int().min(0).max(1e6).default(0) },
  setup: ({ params: { n, spare }, random }) => ({
    servers: Array.from({ length: n + spare }, () => random.between(0, n)),
  }),
  *play({ setup, params: { n }, random }) {
    for (let request = 0; request < Math.min(n, setup.servers.length); request++)
      yield { position: random.between(0, n) };
  },
});
