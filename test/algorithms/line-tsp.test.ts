import { expect, test } from "vitest";
import { findOptimum, run } from "../../src/index.js";
import {
  eno,
  ignore,
  lineTsp,
  mrin,
  planAtHome,
  pqr,
  replan,
  safeTour,
  smartstart,
} from "../../src/models/line-tsp/index.js";

const requests = (pairs) => pairs.map(([release, position]) => ({ release, position }));

test.each([
  [
    "plan-at-home",
    planAtHome,
    [
      [1, 1],
      [2.01, 1],
    ],
    5,
    3.01,
  ],
  [
    "ignore",
    ignore,
    [
      [1, 1],
      [1.01, 1.01],
    ],
    5.02,
    2.02,
  ],
  ["smartstart", smartstart, [[0, 1]], 4, 2],
  [
    "replan",
    replan,
    [
      [0, 1],
      [0.5, 2],
    ],
    4,
    4,
  ],
  [
    "mrin",
    mrin,
    [
      [0, 1],
      [2, 2],
    ],
    6,
    4,
  ],
  [
    "eno",
    eno,
    [
      [0, 1],
      [0, -1.01],
      [3, 1],
    ],
    7.01,
    3.02,
  ],
  [
    "pqr",
    pqr,
    [
      [1, -1],
      [1, 1],
      [2.99999, -1],
    ],
    6.99998,
    4,
  ],
  ["safe-tour", safeTour, [[1, 1]], 3.280776, 2],
  [
    "safe-tour",
    safeTour,
    [
      [1, -1],
      [1, 1],
      [4.561553, 2.561553],
    ],
    11.684658,
    7.123106,
  ],
])("%s takes the time worked out by hand (%#)", async (_, policy, pairs, value, optimum) => {
  const result = await run({
    problem: lineTsp,
    policy,
    adversary: requests(pairs),
    setup: { closed: policy !== eno },
  });
  expect(result.value).toBeCloseTo(value, 5);
  expect(result.optimum.lower).toBeCloseTo(optimum, 5);
});

test("the open cost is the time of the last service, even in mid-route", async () => {
  const policy = { ...replan, start: () => () => ({ route: [10] }) };
  expect(
    (await run({ problem: lineTsp, policy, adversary: requests([[0, 3]]), setup: { closed: false } })).value,
  ).toBe(3);
});

test("a funnel, in which no request can be dropped, is solved exactly, or bounded if there is no time", async () => {
  // Requests close in on the origin from both sides at speed 1. Follow one side in, then fetch the other.
  const n = 1500;
  const instance = {
    requests: requests(
      Array.from({ length: n }, (_, at) => [
        [n + at, n - at],
        [n + at, at - n],
      ]).flat(),
    ),
  };
  const exact = await findOptimum(lineTsp, instance, { timeLimit: 100 });
  const rough = await findOptimum(lineTsp, instance, { timeLimit: 0 });
  expect([exact.lower, exact.upper]).toEqual([4 * n, 4 * n]);
  expect(rough.lower).toBeLessThan(4 * n);
  expect(rough.upper).toBeGreaterThanOrEqual(4 * n);
});
