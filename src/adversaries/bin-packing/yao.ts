import { howMany } from "../../modelling/fields.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { fineSetup, justOver, playBatches, requiresFineGrid } from "./batches.js";

export const yao = defineAdversary(binPacking, {
  name: "yao",
  summary: "Forces 3/2 with batches of n items just over 1/7, 1/3 and 1/2",
  idea: "Three batches of n items come from small to large, and the adversary stops as soon as the policy has 3/2 of the optimum. To stay below that, the policy must pack the items over 1/7 tightly, and pair most of those over 1/3. Then few bins have room for an item over 1/2, while the optimum puts one of each size into every bin.",
  citation: "Yao 1980",
  basis: "reconstructed",
  adaptive: true,
  params: { n: howMany(600) },
  setup: fineSetup,
  requires: requiresFineGrid,
  play({ setup: { capacity }, params, explain }) {
    const batches = [
      { size: justOver(capacity, 7), weight: 1 },
      { size: justOver(capacity, 3), weight: 2 },
      { size: justOver(capacity, 2), weight: 2 },
    ];
    return playBatches(batches, capacity, params.n, explain);
  },
});
