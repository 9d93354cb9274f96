import { expect, test } from "vitest";
import { run, solveGame } from "../../src/index.js";
import { bound2, testing as problem, randomMakespan, rte } from "../../src/models/testing/index.js";
import { exactExpectation } from "../../src/tools/engine/expectation.js";

const jobs = (pairs, objective = "sum") => ({
  problem: "testing",
  setup: { objective },
  requests: pairs.map(([limit, size]) => ({ limit, size })),
});

test("bound2 pays 20.5 where 16 is best", async () => {
  const adversary = jobs([
    [1.5, 0],
    [3, 2.5],
    [4, 0],
    [5, 2],
  ]);
  expect(await run({ problem, policy: bound2, adversary })).toMatchObject({
    value: 20.5,
    optimum: { lower: 16 },
  });
});

test("rte's expected cost is the sum over jobs and pairs", () => {
  // Own times 1 + 1 + 3 + 5, three pairs with the untested job, and the pairs (0, 2), (0, 4) and (2, 4).
  const instance = jobs([
    [1, 1],
    [3, 0],
    [3, 2],
    [5, 4],
  ]);
  expect(exactExpectation(problem, rte, instance, 100)).toBeCloseTo(10 + 3 + 2 + 1.5 + 3.5, 12);
});

test.each([0, 2])("testing at random has the ratio 4/3 at limit 2 and size %d", (size) => {
  expect(
    exactExpectation(problem, randomMakespan, jobs([[2, size]], "makespan"), 100) / Math.min(2, 1 + size),
  ).toBeCloseTo(4 / 3, 12);
});

test("the game on two jobs is worth (5 + √241)/12", async () => {
  const limit = (7 + Math.sqrt(241)) / 12;
  const moves = [0, 1, limit].map((size) => ({ limit, size }));
  expect((await solveGame(problem, { moves, depth: 2 })).value).toBeCloseTo((5 + Math.sqrt(241)) / 12, 9);
});
