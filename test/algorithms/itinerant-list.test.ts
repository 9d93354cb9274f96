import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import {
  descending,
  moveToPrevious,
  neverSwap,
  itinerantList as problem,
} from "../../src/models/itinerant-list/index.js";

test.each([
  [neverSwap, 28],
  [moveToPrevious, 13],
])("$name between the two ends", async (policy, value) => {
  const adversary = { setup: { items: 5 }, requests: [1, 5, 1, 5, 1, 5, 1, 5].map((item) => ({ item })) };
  expect(await run({ problem, policy, adversary })).toMatchObject({
    value,
    optimum: { lower: 10, upper: 10 },
  });
});

test.each([4, 5, 6])("1, n, …, 2 costs (n − 1)² against 2n − 3 for n = %d", async (items) => {
  const { value, optimum } = await run({
    problem,
    policy: moveToPrevious,
    adversary: descending,
    setup: { items },
  });
  expect([value, optimum.lower]).toEqual([(items - 1) ** 2, 2 * items - 3]);
});
