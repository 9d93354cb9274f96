import { MaxTree } from "../../base/structures/max-tree.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const worstFit = definePolicy(binPacking, {
  name: "worst-fit",
  summary: "The emptiest bin, if it has room; the oldest on ties",
  citation: "Johnson 1973",
  basis: "published",
  create({ setup }) {
    const free = new MaxTree();
    return ({ size }) => {
      const bin = free.firstAtLeast(Math.max(size, free.max));
      free.set(bin, (bin < free.length ? free.get(bin) : setup.capacity) - size);
      return bin;
    };
  },
});
