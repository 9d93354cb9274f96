import { expect, test } from "vitest";
import { findOptimum, run, runTrials, summarize } from "../../src/index.js";
import { adaptive, postedPrices as problem, randomCustomers } from "../../src/models/posted-prices/index.js";
import { collect } from "../helpers.js";

test.each([
  [2, 0.390625, 0.416667],
  [3, 0.483459, 0.53125],
  [10, 0.74149, 0.818271],
])("adaptive prices for %d uniform customers", async (n, revenue, auction) => {
  const { value, optimum } = await run({ problem, policy: adaptive, adversary: randomCustomers.with({ n }) });
  expect([value, optimum.lower]).toEqual([expect.closeTo(revenue, 5), expect.closeTo(auction, 5)]);
});

test("one exponential customer brings her mean over e", async () => {
  const instance = { setup: { customers: [{ kind: "exponential", mean: 2 }] }, requests: [{ customer: 0 }] };
  expect((await findOptimum(problem, instance)).lower).toBeCloseTo(2 / Math.E, 9);
});

test.each(["uniform", "discrete"])(
  "on drawn %s values, the means are the exact expectations",
  async (values) => {
    const options = { problem, policy: adaptive, policies: [adaptive] };
    const exact = await run({ ...options, adversary: randomCustomers.with({ n: 3, values }) });
    const drawn = summarize(
      await collect(
        runTrials({
          ...options,
          adversary: randomCustomers.with({ n: 3, values, draws: true }),
          trials: 2000,
        }),
      ),
    );
    expect(drawn.value / exact.value).toBeCloseTo(1, 1);
    expect(drawn.ratio.lower / exact.ratio.lower).toBeCloseTo(1, 1);
  },
);
