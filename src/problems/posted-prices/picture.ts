import type { Paths } from "../../simulator/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { benchmark } from "./check.js";
import type { PostedPrices } from "./model.js";

export function drawPrices(instance: Instance<PostedPrices>, prices: PostedPrices["solution"]): Paths {
  const revenue = benchmark(instance);
  const level = (request: number, price: number | null): Paths["lines"] =>
    price === null ? [] : [{ request, from: [request - 0.5, price], to: [request + 0.5, price] }];
  return {
    kind: "paths",
    axes: ["arrival", "price"],
    lines: instance.requests.flatMap((_, request) =>
      level(request, prices === "auction" ? revenue : prices[request]),
    ),
    dots: instance.requests.flatMap(({ value }, request) =>
      value === undefined ? [] : [{ request, at: [request, value] as const }],
    ),
    legend: "The lines are the prices offered, or the auction's revenue. A dot is a customer's value.",
  };
}
