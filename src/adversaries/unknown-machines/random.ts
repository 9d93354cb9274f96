import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { unknownMachines } from "../../problems/unknown-machines/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const randomSizes = defineAdversary(unknownMachines, {
  name: "random",
  summary: "n jobs of log-uniform size up to spread",
  basis: "reconstructed",
  params: { n: howMany(12), spread: z.number().min(1).max(1e50).default(20) },
  *play({ params: { n, spread }, random }) {
    for (let job = 0; job < n; job++) yield { size: spread ** random() };
  },
});
