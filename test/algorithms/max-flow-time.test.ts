import fc from "fast-check";
import { expect, test } from "vitest";
import { byThresholds } from "../../src/algorithms/max-flow-time/two-threshold.js";
import { run } from "../../src/index.js";
import {
  batchedThreshold,
  greedy,
  postedPrices,
  pricesFor,
  maxFlowTime as problem,
  slowFit,
  twoThreshold,
} from "../../src/models/max-flow-time/index.js";
import { forAll } from "../helpers.js";

const jobs = fc.array(fc.tuple(fc.nat(20), fc.integer({ min: 1, max: 40 })), { maxLength: 30, size: "max" });
const speeds = fc.array(fc.constantFrom(0.3, 1, 1, 2, 4, 7), { minLength: 1, maxLength: 6 });

test.each([greedy, slowFit, twoThreshold])(
  "selfish jobs under prices go just where $name sends them",
  (policy) =>
    forAll(150, speeds, jobs, fc.constantFrom(1, 10), async (speeds, pairs, parts) => {
      const adversary = {
        setup: { speeds },
        requests: pairs.map(([release, size]) => ({ release: release / parts, size: size / parts })),
      };
      const solutionOf = async (policy) => (await run({ problem, policy, adversary, timeLimit: 0 })).solution;
      expect(await solutionOf(postedPrices.with({ dispatcher: policy.name }))).toEqual(
        await solutionOf(policy),
      );
    }),
);

test("the prices for speeds 1, 2, 4 and loads 1, 4, 2", () => {
  const dispatcher = byThresholds([1, 2, 4], { alpha: 3, beta: 6, guess: 1 });
  expect(pricesFor(dispatcher, [1, 2, 4], [1, 4, 2])).toEqual([expect.closeTo(0.25, 9), Infinity, 0]);
});

test("a dispatcher that is not monotone has no prices", () => {
  expect(() => pricesFor({ choose: (size) => (size < 1 ? 1 : 0) }, [1, 2], [0, 0])).toThrow(
    /need a monotone dispatcher/,
  );
});

test("batched-threshold follows the example worked by hand", async () => {
  // At time 2 the fast machine takes both 2s and the slow one both 1s. The oldest small job ends at 3, and so on for the second epoch.
  const adversary = [0, 1, 2].flatMap((release) => [2, 1].map((size) => ({ release, size })));
  const policy = batchedThreshold.with({ guess: 1 });
  expect(await run({ problem, policy, adversary, setup: { speeds: [1, 2] } })).toMatchObject({
    value: 3,
    optimum: { lower: 1 },
  });
});
