import { expect, test } from "vitest";
import { definePolicy, defineStepProblem, run, search, z } from "../src/index.js";
import { mutationsFor } from "../src/modelling/default-mutations.js";
import { binPacking } from "../src/models/bin-packing/index.js";
import { jamming, main } from "../src/models/jamming/index.js";
import { lineTsp } from "../src/models/line-tsp/index.js";
import { packets } from "../src/models/packets/index.js";
import { Repeater } from "../src/tools/search/pattern.js";

const repeaterOf = (problem) => new Repeater(problem, mutationsFor(problem));
const expand = (problem, parts, rounds) =>
  repeaterOf(problem).expand({ setup: problem.setup.parse({}), parts }, rounds).requests;

test("a block is shifted by its last time, with all its times and nothing else", () => {
  const start = { requests: [{ release: 1, deadline: 1, weight: 5 }], times: "once" };
  const block = { requests: [{ release: 2, deadline: 3, weight: 7 }], times: 1 };
  expect(expand(packets, [start, block], 2).map(Object.values)).toEqual([
    [1, 1, 5],
    [3, 4, 7],
    [5, 6, 7],
  ]);
  expect(
    expand(lineTsp, [{ requests: [{ release: 2, position: 2 }], times: 2 }], 1).map(Object.values),
  ).toEqual([
    [2, 2],
    [4, 2],
  ]);
});

test("the runs in an input become groups that grow in proportion", () => {
  const requests = [3, 3, 3, 3, 9, 5, 6, 5, 6].map((size) => ({ size }));
  const [pattern] = repeaterOf(binPacking).patternsIn({ setup: { capacity: 10 }, requests });
  expect(
    expand(binPacking, pattern.parts, 3)
      .map(({ size }) => size)
      .join(""),
  ).toBe("3333339565656");
});

test("the additive term drops out: main has the slope 3, where one input has no finite ratio", async () => {
  const options = { problem: jamming, policy: main, evaluations: 2000 };
  expect((await search(options)).ratio.lower).toBe(Infinity);
  const { ratio, slope, instance, value } = await search({ ...options, asymptotic: true });
  expect(ratio.lower).toBeGreaterThan(2.9);
  expect(ratio.upper).toBeLessThanOrEqual(3);
  expect(slope.steady).toBe(true);
  const replayed = await run({ problem: jamming, policy: main, adversary: instance, timeLimit: 0 });
  expect([replayed.value, replayed.ratio.lower]).toEqual([value, expect.closeTo(ratio.lower, 1)]);
});

test("from scratch, a pattern starves longest-first in spite of its speed", async () => {
  const options = {
    problem: jamming,
    policy: "longest-first",
    setup: { speed: 3 },
    evaluations: 20_000,
    jobs: 1,
  };
  expect((await search({ ...options, asymptotic: true, fromScratch: true })).ratio.lower).toBeGreaterThan(10);
});

/** Each request costs its size, and the policy may pay more. */
const tolls = defineStepProblem({
  id: "tolls",
  summary: "Pay at least each toll",
  objective: "min",
  request: { size: z.int().min(1).max(4) },
  start: () => ({ paid: 0 }),
  decisions: () => [0, 1, 30],
  step: ({ paid, size }, tip) => ({ paid: paid + size + tip }),
  value: ({ paid }) => paid,
  optimum: ({ requests }) => ({
    solution: requests.map(() => 0),
    bound: requests.reduce((sum, { size }) => sum + size, 0),
    method: "no tip",
  }),
});

test.each([
  ["once", ({ paid }) => (paid === 0 ? 30 : 0), 1],
  ["for a while", ({ paid }) => (paid < 300 ? 30 : 0), 1],
  ["once, and on every 2", ({ paid, size }) => (paid === 0 ? 30 : size === 2 ? 1 : 0), 3 / 2],
])(
  "on a problem of one's own, a tip that is paid %s has the slope that it should",
  async (_, decide, slope) => {
    const policy = definePolicy(tolls, { name: "tipper", create: () => decide });
    const found = await search({ problem: tolls, policy, asymptotic: true, evaluations: 5000 });
    expect(found.ratio).toEqual({ lower: slope, upper: slope });
  },
);

test.each(["line-matching", "temp-secretary", "unknown-machines"])(
  "%s has nothing to repeat, and says so",
  async (problem) => {
    const policy = problem === "unknown-machines" ? "lpt-packs" : "greedy";
    await expect(
      search({ problem, policy, asymptotic: true, fromScratch: true, evaluations: 30 }),
    ).rejects.toThrow(/no pattern of .* was found/);
  },
);

test("a search is not both asymptotic and shuffled", async () => {
  await expect(search({ problem: jamming, policy: main, asymptotic: true, shuffle: true })).rejects.toThrow(
    /not both/,
  );
});
