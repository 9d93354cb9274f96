import type { Template } from "../../modelling/template.js";

export const template: Template = {
  policy: `
    // Start high, and come down as the customers run out. Return a price, or null for no offer.
    let left = setup.customers.reduce((sum, { count }) => sum + count, 0);
    return () => 1 - 1 / (1 + left--);`,
  python: `
    # Start high, and come down as the customers run out. Return a price, or None for no offer.
    left = sum(group.count for group in setup.customers)

    def decide(view):
        nonlocal left
        left -= 1
        return 1 - 1 / (2 + left)`,
  setup: '{ customers: [{ kind: "uniform" as const, low: 0, high: 1, count: 4 }] }',
  adversary: `
    // Each customer values the item just below the last price. Leave the values out for exact expectations.
    let value = 0.5;
    for (let customer = 0; customer < Math.min(params.n, setup.customers[0].count); customer++) {
      const { price } = yield { customer, value };
      value = Math.min(0.99 * (price ?? value), 1);
    }`,
  workload: "random",
  sizes: [2, 5, 10],
};
