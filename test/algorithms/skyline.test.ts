import { expect, test } from "vitest";
import { findOptimum, run } from "../../src/index.js";
import { doubling, greedy, greedyTight, skyline as problem } from "../../src/models/skyline/index.js";

test.each([
  [doubling.with({ doublings: 4 }), 80, 31],
  [greedyTight.with({ k: 6 }), 42, 12],
])("greedy on $label", async (adversary, value, best) => {
  expect(await run({ problem, policy: greedy, adversary })).toMatchObject({
    value,
    optimum: { lower: best, upper: best },
  });
});

test("the optimum can exceed the total length", async () => {
  expect(
    (
      await findOptimum(problem, {
        requests: [
          { start: 0, end: 3 },
          { start: 2, end: 5 },
        ],
      })
    ).lower,
  ).toBe(8);
});
