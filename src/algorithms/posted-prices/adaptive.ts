import { biddersOf } from "../../problems/posted-prices/auction.js";
import type { PostedPrices } from "../../problems/posted-prices/model.js";
import { postedPrices } from "../../problems/posted-prices/problem.js";
import { definePolicy } from "../../simulator/policy.js";

const MAX_STATES = 2_000_000;

const statesOf = ({ customers }: Readonly<PostedPrices["setup"]>): number =>
  customers.reduce((product, { count }) => product * (count + 1), 1);

// The paper's prices achieve 0.745. These are the best ones for a random order, so they achieve at least that.
export const adaptive = definePolicy(postedPrices, {
  name: "adaptive",
  summary: "The best price, given what the customers who are yet to come will bring, by backward induction",
  citation: "after Correa, Foncea, Hoeksma, Oosterwijk and Vredeveld 2017",
  basis: "reconstructed",
  requires: (setup) => statesOf(setup) > MAX_STATES && "fewer customers, or fewer groups of them",
  create({ setup }) {
    // A state is how many of each group are yet to come, as the digits of one number.
    const groups = biddersOf(setup).map((bidders, index) => ({
      ...bidders,
      digit: statesOf({ customers: setup.customers.slice(0, index) }),
    }));
    const worth = new Float64Array(statesOf(setup)); // V
    for (let state = 1; state < worth.length; state++) {
      let [total, coming] = [0, 0];
      for (const { demand, count, digit } of groups) {
        const left = Math.floor(state / digit) % (count + 1);
        if (left === 0) continue;
        const fallback = worth[state - digit];
        const price = demand.bestPrice(fallback);
        total += left * (price === null ? fallback : fallback + demand.sells(price) * (price - fallback));
        coming += left;
      }
      worth[state] = total / coming;
    }
    let state = worth.length - 1;
    return ({ group }) => {
      state -= groups[group].digit;
      return groups[group].demand.bestPrice(worth[state]);
    };
  },
});
