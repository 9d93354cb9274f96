import { SearchTree } from "../../base/structures/search-tree.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const bestFit = definePolicy(binPacking, {
  name: "best-fit",
  summary: "The fullest bin with room; the oldest on ties",
  citation: "Johnson, Demers, Ullman, Garey and Graham 1974",
  basis: "published",
  create({ setup }) {
    const open = new SearchTree<{ bin: number; free: number }>((a, b) => a.free - b.free || a.bin - b.bin);
    let bins = 0;
    return ({ size }) => {
      const tightest = open.first(({ free }) => free >= size);
      if (tightest) open.delete(tightest);
      const { bin, free } = tightest ?? { bin: bins++, free: setup.capacity };
      if (free > size) open.add({ bin, free: free - size });
      return bin;
    };
  },
});
