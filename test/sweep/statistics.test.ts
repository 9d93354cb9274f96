import { expect, test } from "vitest";
import { compareRuns, describeRuns, fitRatio } from "../../src/tools/sweep/statistics.js";

const run = (seed, value, lower, upper = lower, objective = "min") => ({
  source: "mine",
  seed,
  objective,
  value,
  optimum: { lower, upper },
  ratio: { lower: value / upper, upper: value / lower },
});

test("the worst run comes with its seed, and each figure has both ends", () => {
  const { worst, meanRatio, quantiles } = describeRuns([run(1, 10, 10), run(2, 30, 10), run(3, 20, 5, 10)]);
  expect(worst).toEqual({ lower: 3, upper: 4, seed: 2, source: "mine" });
  expect(meanRatio).toEqual({ lower: 2, upper: 8 / 3 });
  expect(quantiles.median).toEqual({ lower: 2, upper: 3 });
});

test("infinite ratios stay infinite, and never become NaN", () => {
  const { meanRatio, quantiles } = describeRuns([run(1, 1, 0), run(2, 1, 0), run(3, 1, 1)]);
  expect([meanRatio.lower, quantiles.median.lower, quantiles.p90.lower]).toEqual([
    Infinity,
    Infinity,
    Infinity,
  ]);
});

test("a comparison pairs runs by their input, whatever their order", () => {
  const comparison = compareRuns(
    [run(1, 5, 1), run(2, 9, 1), run(3, 7, 1), run(4, 1, 1)],
    [run(3, 7, 1), run(1, 6, 1), run(2, 11, 1)],
  );
  expect(comparison).toMatchObject({ pairs: 3, mean: -1, wins: 2, ties: 1, losses: 0 });
  expect(comparison.confidence.upper).toBeCloseTo(-1 + 4.302653 / Math.sqrt(3), 5);
});

test("a fit separates the ratio from the additive term, for costs and for profits", () => {
  const sizes = [10, 20, 40];
  for (const runs of [
    sizes.map((n) => run(1, 1.5 * n + 3, n)),
    sizes.map((n) => run(1, n, 1.5 * n + 3, 1.5 * n + 3, "max")),
  ]) {
    expect(fitRatio(runs)).toMatchObject({
      ratio: expect.closeTo(1.5),
      additive: expect.closeTo(3),
      rSquared: expect.closeTo(1),
      exact: true,
    });
  }
  expect(fitRatio([run(1, 2, 1), run(2, 4, 2)])).toBeUndefined();
});
