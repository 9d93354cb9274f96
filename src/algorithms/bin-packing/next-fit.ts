import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const nextFit = definePolicy(binPacking, {
  name: "next-fit",
  summary: "The newest bin, or a new one if the item does not fit there",
  citation: "Johnson 1973",
  basis: "published",
  create({ setup }) {
    let bin = 0;
    let free = setup.capacity;
    return ({ size }) => {
      if (size > free) {
        bin += 1;
        free = setup.capacity;
      }
      free -= size;
      return bin;
    };
  },
});
