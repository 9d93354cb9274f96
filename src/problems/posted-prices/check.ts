import { atMost, sumOf } from "../../base/numbers/rounding.js";
import { groupBy } from "../../base/structures/lists.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { auctionPayment, auctionRevenue, biddersOf } from "./auction.js";
import { groupFinder, type PostedPrices } from "./model.js";

/** Myerson's revenue among the customers who come: on their values, or without any in expectation. */
export function benchmark({ setup, requests }: Instance<PostedPrices>): number {
  const [groups, groupOf] = [biddersOf(setup), groupFinder(setup)];
  if (requests[0]?.value !== undefined) {
    const bids = requests.toSorted((a, b) => a.customer - b.customer);
    return auctionPayment(
      bids.map(({ customer, value }) => ({
        demand: groups[groupOf(customer)].demand,
        value: value as number,
      })),
    );
  }
  const present = groupBy(requests, ({ customer }) => groupOf(customer));
  return auctionRevenue(
    present.map((visits) => ({ demand: groups[groupOf(visits[0].customer)].demand, count: visits.length })),
  );
}

export function checkRevenue(
  instance: Instance<PostedPrices>,
  prices: PostedPrices["solution"],
  side: "online" | "offline",
): number {
  // Prices chosen with the values in view would earn the highest value, which no mechanism can.
  if (side === "offline") {
    if (prices !== "auction")
      throw new Infeasible('the benchmark is no hindsight solution, but always "auction"');
    return benchmark(instance);
  }
  const { setup, requests } = instance;
  if (!Array.isArray(prices) || prices.length !== requests.length)
    throw new Infeasible(`a price or null is needed for each customer, got ${show(prices)}`);
  const [groups, groupOf] = [biddersOf(setup), groupFinder(setup)];
  let unsold = 1;
  return sumOf(requests.keys(), (index) => {
    const [{ customer, value }, price] = [requests[index], prices[index]];
    if (price === null) return 0;
    if (!(Number.isFinite(price) && price >= 0)) throw new Infeasible(`${show(price)} is no price`);
    const buys =
      unsold *
      (value === undefined ? groups[groupOf(customer)].demand.sells(price) : Number(atMost(price, value)));
    unsold -= buys;
    return buys * price;
  });
}
