import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { distributionWith } from "../../modelling/distribution.js";
import { nonNegative } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { InstanceError } from "../../simulator/errors.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";
import { anyPolicy } from "./any-policy.js";
import { benchmark, checkRevenue } from "./check.js";
import { customersIn, type Group, groupFinder, type PostedPrices } from "./model.js";
import { drawPrices } from "./picture.js";
import { pricingReferee, visitChecker } from "./referee.js";
import { description, knownAs, words } from "./words.js";

const count = z.int().min(1).max(MAX_REQUESTS).default(1);

const group = distributionWith({ count });

function isPossible(value: number, distribution: Group): boolean {
  if (distribution.kind === "uniform") return distribution.low <= value && value <= distribution.high;
  return (
    distribution.kind === "exponential" ||
    distribution.values.some((each, index) => each === value && distribution.probabilities[index] > 0)
  );
}

export const postedPrices = defineProblem<PostedPrices>({
  id: "posted-prices",
  summary: "Sell one item by posted prices, against Myerson's optimal auction",
  objective: "max",
  setup: z.strictObject({ customers: z.array(group).min(1).max(1000) }),
  request: z.strictObject({ customer: z.int().min(0), value: nonNegative.optional() }),
  referee: pricingReferee,
  check: checkRevenue,
  optimum: (instance) => ({ solution: "auction", bound: benchmark(instance), method: "Myerson's auction" }),
  input: {
    validate({ customer, value }, setup) {
      const distribution = setup.customers[groupFinder(setup)(customer)];
      if (!distribution) return `there is no customer ${customer} among 0 to ${customersIn(setup) - 1}`;
      return value === undefined || isPossible(value, distribution)
        ? undefined
        : `customer ${customer} cannot have the value ${value}`;
    },
    prepare(setup, requests) {
      const faultOf = visitChecker();
      for (const [index, visit] of requests.entries()) {
        const broken = faultOf(visit);
        if (broken) throw new InstanceError(["requests", index], broken);
      }
      return { setup, requests };
    },
    // A search chooses the order, in which everyone comes.
    mutations: mutationsOf<PostedPrices>({
      evaluations: 20_000,
      setup: ({
        customers = [
          { kind: "uniform", low: 0, high: 1, count: 3 },
          { kind: "exponential", mean: 1, count: 2 },
        ],
      }) => ({ customers }),
      size: customersIn,
      fields: (setup) => ({ customer: { min: 0, max: customersIn(setup) - 1, whole: true } }),
      repair: (requests, setup) =>
        [...new Set([...requests.map(({ customer }) => customer), ...Array(customersIn(setup)).keys()])].map(
          (customer) => ({ customer }),
        ),
    }),
  },
  values: {
    // The auction is best only on average, so on given values a price may beat it; and prices are no auction.
    augmented: () => true,
  },
  games: { anyPolicy },
  presentation: { description, knownAs, hiddenFields: ["value"], words, picture: drawPrices },
});
