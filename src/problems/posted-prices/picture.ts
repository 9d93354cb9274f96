import { atMost } from "../../base/numbers/rounding.js";
import { figure } from "../../base/text.js";
import type { Distribution } from "../../modelling/distribution.js";
import type { Paths } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { biddersOf } from "./auction.js";
import { benchmark, checkRevenue } from "./check.js";
import { groupFinder, type PostedPrices } from "./model.js";

type Parts = Pick<Paths, "lines" | "dots" | "note">;

/** A very rare value would flatten all others, so nothing is drawn above this multiple of the revenue or of a known value. */
const CEILING = 4;

/** Up to so many customers, each offer bears its figure. */
const FEW = 10;

const [PRICE, VALUES] = ["price", "values that she may have"];

const percent = (chance: number): string =>
  chance > 0 && chance < 0.005 ? "<1%" : `${Math.round(100 * chance)}%`;

/** The stretches in which a value may lie. Of an exponential one, those are 95 in 100. */
function stretchesOf(values: Distribution): (readonly [number, number])[] {
  if (values.kind === "discrete") return values.values.map((value) => [value, value]);
  return [values.kind === "uniform" ? [values.low, values.high] : [0, 3 * values.mean]];
}

const level = (request: number, height: number): Paths["lines"][number] => ({
  request,
  from: [request - 0.4, height],
  to: [request + 0.4, height],
  own: true,
  group: PRICE,
});

/** Where the values are known: who refuses, who buys, and who comes too late. */
function sale(instance: Instance<PostedPrices>, solution: PostedPrices["solution"]): Parts {
  const values = instance.requests.map(({ value = 0 }) => value);
  const [bidders, groupOf] = [biddersOf(instance.setup), groupFinder(instance.setup)];
  const isAuction = solution === "auction";
  const revenue = checkRevenue(instance, solution, isAuction ? "offline" : "online");
  const scores = instance.requests.map(({ customer }, at) =>
    bidders[groupOf(customer)].demand.scoreOf(values[at]),
  );
  const buyer = isAuction
    ? scores.reduce((best, score, at) => (score > (scores[best] ?? 0) ? at : best), -1)
    : solution.findIndex((price, at) => price !== null && atMost(price, values[at]));
  const fateOf = (at: number): Pick<Paths["dots"][number], "group" | "symbol"> =>
    at === buyer
      ? { group: "buys", symbol: "diamond" }
      : { group: isAuction || buyer < 0 || at < buyer ? "does not buy" : "comes too late" };
  const prices = isAuction ? values.map((_, at) => (at === buyer ? revenue : null)) : solution;
  return {
    lines: prices.flatMap((price, at) => (price === null ? [] : level(at, price))),
    dots: values.map((value, request) => ({ request, at: [request, value], ...fateOf(request) })),
    note:
      buyer < 0
        ? "Nobody buys."
        : `Customer ${buyer} has the value ${figure(values[buyer], 4)}, and ${isAuction ? "wins the auction for" : "buys at"} ${figure(revenue, 4)}.`,
  };
}

/** Where they are left to chance: what they may be, and how likely each offer is to make the sale. */
function prospects(instance: Instance<PostedPrices>, solution: PostedPrices["solution"]): Parts {
  const { setup, requests } = instance;
  const [bidders, groupOf, revenue] = [biddersOf(setup), groupFinder(setup), benchmark(instance)];
  const drawn = (height: number): number => Math.min(height, CEILING * revenue || Infinity);
  const [lines, dots]: [Paths["lines"][number][], Paths["dots"][number][]] = [[], []];
  let unsold = 1;
  for (const [request, { customer }] of requests.entries()) {
    const group = groupOf(customer);
    for (const [low, high] of stretchesOf(setup.customers[group]).slice(0, 20))
      if (low < high)
        lines.push({
          request,
          from: [request, drawn(low)],
          to: [request, drawn(high)],
          own: true,
          stroke: "thick",
          group: VALUES,
        });
      else if (low === drawn(low)) dots.push({ request, at: [request, low], symbol: "ring", group: VALUES });
      else
        dots.push({
          request,
          at: [request, drawn(low)],
          symbol: "up",
          group: "rare values, higher than drawn",
        });
    const price = solution === "auction" ? null : solution[request];
    if (price === null) continue;
    const buys = unsold * bidders[group].demand.sells(price);
    unsold -= buys;
    lines.push(level(request, drawn(price)));
    if (requests.length <= FEW)
      dots.push({
        request,
        at: [request, drawn(price)],
        symbol: "diamond",
        group: "chance that the sale is here",
        label: price > drawn(price) ? `${percent(buys)} at ${figure(price, 3)}` : percent(buys),
      });
  }
  if (solution !== "auction") {
    const earned = figure(checkRevenue(instance, solution, "online"), 4);
    return {
      lines,
      dots,
      note: `The item is sold with a chance of ${percent(1 - unsold)}, for ${earned} in expectation.`,
    };
  }
  const mean = {
    request: -1,
    from: [-0.4, revenue],
    to: [requests.length - 0.6, revenue],
    stroke: "dashed",
  } as const;
  return {
    lines: [...lines, mean],
    dots,
    note: `The auction sees all values at once, and earns ${figure(revenue, 4)} in expectation, which is the dashed line.`,
  };
}

export function drawPrices(instance: Instance<PostedPrices>, solution: PostedPrices["solution"]): Paths {
  const areKnown = instance.requests[0]?.value !== undefined;
  return {
    kind: "paths",
    axes: ["customer", "price"],
    ...(areKnown ? sale : prospects)(instance, solution),
    legend: `A column is a customer, in the order of arrival. She buys if her value${areKnown ? ", the dot," : ""} reaches her price.`,
  };
}
