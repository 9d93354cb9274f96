import * as z from "zod";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const harmonic = definePolicy(binPacking, {
  name: "harmonic",
  summary: "Sizes in (1/(j+1), 1/j] go j to a bin; those up to 1/k go by Next Fit",
  citation: "Lee and Lee 1985",
  basis: "published",
  params: { k: z.int().min(1).default(12) },
  create({ setup: { capacity }, params: { k } }) {
    const open = new Map<number, { bin: number; free: number }>();
    let bins = 0;
    return ({ size }) => {
      // Exactly j items of class j < k fit into a bin, so Next Fit within each class is the whole rule.
      const sizeClass = Math.min(Math.floor(capacity / size), k);
      let current = open.get(sizeClass);
      if (current === undefined || size > current.free) {
        current = { bin: bins++, free: capacity };
        open.set(sizeClass, current);
      }
      current.free -= size;
      return current.bin;
    };
  },
});
