import { biddersOf, winningChances } from "../../problems/posted-prices/auction.js";
import { postedPrices } from "../../problems/posted-prices/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const nonadaptive = definePolicy(postedPrices, {
  name: "nonadaptive",
  summary:
    "Prices each customer to buy as often as she wins the auction, q, and offers with probability 2/(2 + (e − 2)q)",
  citation: "Correa, Foncea, Hoeksma, Oosterwijk and Vredeveld 2017",
  basis: "reconstructed",
  randomized: true,
  create({ setup, random }) {
    const groups = biddersOf(setup);
    const chances = winningChances(groups); // q_i
    return ({ group }) => {
      if (!random.chance(2 / (2 + (Math.E - 2) * chances[group]))) return null;
      // Where the distribution is discrete or ironed, it takes a lottery over two prices to hit q.
      const [first, second = first] = groups[group].demand.offersFor(chances[group]);
      return (random.chance(first.probability) ? first : second).price;
    };
  },
});
