import { figure } from "../../base/text.js";
import type { Paths } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { benchmark } from "./check.js";
import type { PostedPrices } from "./model.js";

/** A price for a very rare customer would flatten all others, so none is drawn above this multiple of the revenue or a value. */
const CEILING = 4;

export function drawPrices(instance: Instance<PostedPrices>, solution: PostedPrices["solution"]): Paths {
  const { requests } = instance;
  const revenue = benchmark(instance);
  const ceiling =
    CEILING * requests.reduce((most, { value = 0 }) => Math.max(most, value), revenue) || Infinity;
  const prices = solution === "auction" ? requests.map(() => revenue) : solution;
  const offers = prices.flatMap((price, request) =>
    price === null ? [] : { request, price, level: Math.min(price, ceiling) },
  );
  const values = requests.flatMap(({ value }, request) =>
    value === undefined ? [] : { request, at: [request, value] as const, group: "a customer's value" },
  );
  const lowered = offers
    .filter(({ price }) => price > ceiling)
    .map(({ request, price }, at) => ({
      request,
      at: [request, ceiling] as const,
      label: at === 0 ? figure(price, 3) : undefined,
      group: "a price that is higher than it is drawn",
    }));
  return {
    kind: "paths",
    axes: ["arrival", "price"],
    lines: offers.map(({ request, level }) => ({
      request,
      from: [request - 0.5, level],
      to: [request + 0.5, level],
    })),
    dots: [...values, ...lowered],
    legend: `The lines are the prices offered, or the auction's revenue.${values.length === 0 ? " The values are left to chance, so both revenues are expected ones." : ""}`,
  };
}
