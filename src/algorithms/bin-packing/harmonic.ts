import * as z from "zod";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const harmonic = definePolicy(binPacking, {
  name: "harmonic",
  summary: "Sizes in (1/(j+1), 1/j] go j to a bin; those up to 1/k go by Next Fit",
  citation: "Lee and Lee 1985",
  basis: "published",
  params: { k: z.int().min(1).default(12) },
  automaton: {
    // The room in the open bin of each class.
    start: (): Record<number, number> => ({}),
    step(free, { size }, { setup: { capacity }, params: { k } }) {
      // Exactly j items of class j < k fit into a bin, so Next Fit within each class is the whole rule.
      const sizeClass = Math.min(Math.floor(capacity / size), k);
      const fits = size <= (free[sizeClass] ?? 0);
      free[sizeClass] = (fits ? free[sizeClass] : capacity) - size;
      return [fits ? { into: sizeClass } : { open: sizeClass }, free];
    },
  },
});
