import { MaxTree } from "../../base/structures/max-tree.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const firstFit = definePolicy(binPacking, {
  name: "first-fit",
  summary: "The oldest bin with room",
  citation: "Johnson, Demers, Ullman, Garey and Graham 1974",
  basis: "published",
  create({ setup }) {
    const free = new MaxTree();
    return ({ size }) => {
      const bin = free.firstAtLeast(size);
      free.set(bin, (bin < free.length ? free.get(bin) : setup.capacity) - size);
      return bin;
    };
  },
});
