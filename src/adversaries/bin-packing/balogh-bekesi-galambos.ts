import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { type Batch, fineSetup, justOver, playBatches, requiresFineGrid } from "./batches.js";

export const baloghBekesiGalambos = defineAdversary(binPacking, {
  name: "balogh-bekesi-galambos",
  summary: "Forces 1.54037 with batches of n items just over the powers of 1/7, then 1/3 and 1/2",
  idea: "Batches of equal items come from small to large, and the input may end after any of them. Each size gets a weight, and a bin that is opened during a batch can carry only so much. A policy that stayed below the bound after every batch would have too few bins for the total weight. Powers of 1/7 make that count a little tighter than van Vliet's sizes do.",
  citation: "Balogh, Békési and Galambos 2012",
  basis: "reconstructed",
  adaptive: true,
  params: { n: howMany(20_580), t: z.int().min(2).max(5).default(4) },
  setup: fineSetup,
  requires: requiresFineGrid,
  play({ setup: { capacity }, params: { n, t }, explain }) {
    const batches: Batch[] = [
      { size: justOver(capacity, 3), weight: 2 },
      { size: justOver(capacity, 2), weight: 2 },
    ];
    for (let power = 1; power < t; power++) {
      batches.unshift({ size: justOver(capacity, 7 ** power), weight: 7 ** (1 - power) });
    }
    // The first size is small by enough to make up for the ε of all the later ones.
    const first = Math.floor(capacity / (6 * 7 ** (t - 1))) - (t + 1);
    return playBatches([{ size: first, weight: 7 ** (2 - t) / 6 }, ...batches], capacity, n, explain);
  },
});
