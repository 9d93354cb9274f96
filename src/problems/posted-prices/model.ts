import { firstIndex } from "../../base/structures/lists.js";
import type { Distribution } from "../../modelling/distribution.js";

/** So many customers with independent values from one distribution. Customers are numbered through the groups. */
export type Group = Distribution & { count: number };

export interface Visit {
  readonly customer: number;
  /** Her hidden value. Where no request has one, revenues are expectations over the values. */
  readonly value?: number;
}

/**
 * Selling one item by posted prices to customers who come in a random order. Each is offered a price, and buys if
 * her value is at least that. The benchmark is Myerson's optimal auction among the same customers.
 */
export interface PostedPrices {
  setup: { customers: Group[] };
  request: Visit;
  written: Visit;
  /** A customer, when all before her have refused. `group` is her index in the setup's list. */
  view: { readonly customer: number; readonly group: number };
  /** A price, or null for no offer. */
  decision: number | null;
  feedback: { readonly price: number | null; readonly sold: boolean };
  until: never;
  secret: never;
  /** The price offered to each customer; or, for the benchmark, the auction. */
  solution: readonly (number | null)[] | "auction";
}

export const customersIn = ({ customers }: Readonly<PostedPrices["setup"]>): number =>
  customers.reduce((sum, { count }) => sum + count, 0);

/** Tells the group of a customer. */
export function groupFinder({ customers }: Readonly<PostedPrices["setup"]>): (customer: number) => number {
  let total = 0;
  const ends = customers.map(({ count }) => {
    total += count;
    return total;
  });
  return (customer) => firstIndex(ends.length, (group) => ends[group] > customer);
}
