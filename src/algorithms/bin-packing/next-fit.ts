import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const nextFit = definePolicy(binPacking, {
  name: "next-fit",
  summary: "The newest bin, or a new one if the item does not fit there",
  citation: "Johnson 1973",
  basis: "published",
  automaton: {
    start: () => ({ free: 0 }),
    step: ({ free }, { size }, { setup }) =>
      size <= free
        ? [{ into: "newest" }, { free: free - size }]
        : [{ open: "newest" }, { free: setup.capacity - size }],
  },
});
