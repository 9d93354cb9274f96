import { atMost } from "../../base/numbers/rounding.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Referee, Table } from "../../simulator/problem.js";
import { groupFinder, type PostedPrices, type Visit } from "./model.js";

/** What a visit breaks, given the ones before it. */
export function visitChecker(): (visit: Visit) => string | undefined {
  const seen = new Set<number>();
  let hasValues: boolean | undefined;
  return ({ customer, value }) => {
    hasValues ??= value !== undefined;
    if (hasValues !== (value !== undefined)) return "either all requests have a value, or none has";
    if (seen.has(customer)) return `a customer comes once, and customer ${customer} has come`;
    seen.add(customer);
    return undefined;
  };
}

export function pricingReferee(table: Table<PostedPrices>): Referee<PostedPrices> {
  const decide = table.startPolicy(table.setup);
  const [groupOf, faultOf] = [groupFinder(table.setup), visitChecker()];
  const prices: (number | null)[] = [];
  let sold = false;
  return {
    release(visit) {
      const { customer, value } = visit;
      const broken = faultOf(visit);
      if (broken) throw new Foul("adversary", broken);
      table.admit(visit);
      const price = sold ? null : decide({ customer, group: groupOf(customer) });
      if (price !== null && !(Number.isFinite(price) && price >= 0))
        throw new Foul("policy", `a price must be a number from 0 on, or null, got ${show(price)}`);
      if (!sold) table.announce(price);
      prices.push(price);
      sold ||= price !== null && value !== undefined && atMost(price, value);
      return { price, sold };
    },
    finish: () => prices,
  };
}
