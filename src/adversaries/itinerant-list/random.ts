import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { itinerantList } from "../../problems/itinerant-list/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomItems = defineAdversary(itinerantList, {
  name: "random",
  summary: "n requests, each with probability locality for one of the last three, and otherwise uniform",
  basis: "reconstructed",
  params: { n: howMany(50), locality: z.number().min(0).max(1).default(0.6) },
  setup: () => ({ items: 6 }),
  *play({ setup, params: { n, locality }, random }) {
    let recent = [1];
    for (let request = 0; request < n; request++) {
      const item = random.chance(locality) ? random.pick(recent) : random.int(1, setup.items);
      recent = [...new Set([item, ...recent])].slice(0, 3);
      yield { item };
    }
  },
});
