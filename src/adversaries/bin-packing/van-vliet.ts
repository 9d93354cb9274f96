import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { fineSetup, justOver, playBatches, requiresFineGrid } from "./batches.js";

export const vanVliet = defineAdversary(binPacking, {
  name: "van-vliet",
  summary: "Forces 1.54014 with batches of n items just over 1/1807, 1/43, 1/7, 1/3 and 1/2",
  idea: "Yao's three batches come after two of still smaller items, and the input may end after any of them. To pack a batch tightly is good if the input ends there, and leaves no room for what may follow. A weighting of the sizes shows that no policy stays below the bound after all five.",
  citation: "van Vliet 1992",
  basis: "reconstructed",
  adaptive: true,
  params: { n: howMany(18_060), batches: z.int().min(3).max(5).default(5) },
  setup: fineSetup,
  requires: requiresFineGrid,
  play({ setup: { capacity }, params, explain }) {
    const batches = [
      { size: justOver(capacity, 1807), weight: 1 / (6 * 42) },
      { size: justOver(capacity, 43), weight: 1 / 6 },
      { size: justOver(capacity, 7), weight: 1 },
      { size: justOver(capacity, 3), weight: 2 },
      { size: justOver(capacity, 2), weight: 2 },
    ];
    return playBatches(batches.slice(-params.batches), capacity, params.n, explain);
  },
});
