// Three variants of built-in problems. Name one on the command line as examples/variants.ts#agreeable.
import { defineModel, definePolicy, variant, z } from "hindsight-sim";
import binPacking from "hindsight-sim/bin-packing";
import packets from "hindsight-sim/packets";

// Restricted inputs. The solver and the policies are those of the original.
export const agreeable = variant(packets, {
  id: "agreeable-packets",
  summary: "Packet scheduling in which a later release never has an earlier deadline",
  validateAll(requests) {
    // The requests come by release, and those of one slot in any order.
    let [slot, before, latest] = [0, 0, 0];
    for (const { release, deadline } of requests) {
      if (release > slot) [slot, before] = [release, latest];
      if (deadline < before) return `the deadline ${deadline} comes after a packet that is due at ${before}`;
      latest = Math.max(latest, deadline);
    }
  },
});

// A further rule. A built-in policy plays for as long as it keeps it.
const fewItems = variant(binPacking, {
  id: "cardinality-bin-packing",
  summary: "Bin packing with at most so many items in a bin",
  setup: { most: z.int().min(1).default(3) },
  rule: ({ decision: bin }, earlier, { most }) =>
    earlier.filter(({ decision }) => decision === bin).length >= most && `a bin takes at most ${most} items`,
});

const countingFit = definePolicy(fewItems.problem, {
  name: "counting-fit",
  summary: "The oldest bin that has room, and fewer items than it may take",
  create({ setup: { capacity, most } }) {
    const counts: number[] = [];
    return ({ size, loads = [] }) => {
      const bin = [...loads, 0].findIndex((load, at) => load + size <= capacity && (counts[at] ?? 0) < most);
      counts[bin] = (counts[bin] ?? 0) + 1;
      return bin;
    };
  },
});

export const cardinality = defineModel({ ...fewItems, policies: [countingFit, ...fewItems.policies] });

// More knowledge, which a policy reads as setup.total. It is counted in bins, so that it does not depend on the unit of size.
export const knownTotal = variant(binPacking, {
  id: "known-total-bin-packing",
  summary: "Bin packing of items up to half a bin, whose total size is known from the start",
  validateAll: (items, { capacity }) =>
    items.some(({ size }) => 2 * size > capacity) && "no item may be larger than half a bin",
  knows: { total: (items, { capacity }) => items.reduce((sum, { size }) => sum + size, 0) / capacity },
});
