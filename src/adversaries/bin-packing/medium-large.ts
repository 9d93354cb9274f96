import { howMany } from "../../modelling/fields.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { fineSetup, justOver, requiresFineGrid } from "./batches.js";

export const mediumLarge = defineAdversary(binPacking, {
  name: "medium-large",
  summary: "n items of 1/3 + ε, then n of 2/3 − ε: pairs that fit, but whose types do not",
  citation: "Ramanan, Brown, Lee and Lee 1989",
  basis: "published",
  params: { n: howMany(1200) },
  setup: fineSetup,
  requires: requiresFineGrid,
  *play({ setup: { capacity }, params: { n } }) {
    const medium = justOver(capacity, 3);
    for (const size of [medium, capacity - medium]) for (let item = 0; item < n; item++) yield { size };
  },
});
