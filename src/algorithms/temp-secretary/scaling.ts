import { atMost, below } from "../../base/numbers/rounding.js";
import { SearchTree } from "../../base/structures/search-tree.js";
import { tempSecretary } from "../../problems/temp-secretary/problem.js";
import { definePolicy } from "../../simulator/policy.js";

// With equal durations, "among the ⌊tB/γ⌋ best so far" is "in the greedy knapsack of size tB". The abstract only names
// the knapsack for differing durations; taking it by density is this file's reading.
export const scaling = definePolicy(tempSecretary, {
  name: "scaling",
  summary:
    "Accepts an item, if there is room, when it is among the best so far that would fill the time so far",
  citation: "Kesselheim and Tönnis 2016",
  basis: "published",
  randomized: true,
  create({ setup, random }) {
    const seen = new SearchTree<{ density: number; duration: number; id: number }>(
      (a, b) => b.density - a.density || a.id - b.id,
      ({ duration }) => duration,
    );
    return ({ time, value, duration, hasRoom }) => {
      const density = value / duration;
      const [better, asGood] = [
        seen.prefix((item) => below(density, item.density)),
        seen.prefix((item) => atMost(density, item.density)),
      ];
      // Chance decides only its rank among equals.
      const ties = asGood.count - better.count;
      const ahead = better.sum + (ties > 0 ? ((asGood.sum - better.sum) * random.int(0, ties)) / ties : 0);
      seen.add({ density, duration, id: seen.size });
      return hasRoom && atMost(ahead + duration, time * setup.capacity);
    };
  },
});
