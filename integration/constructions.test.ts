import { expect, test } from "vitest";
import { defineModel, definePolicy, loadModel, refute, reproduce, run } from "../src/index.js";
import { bestFit, binPacking, dosaSgall, firstFit } from "../src/models/bin-packing/index.js";
import * as broken from "../test/fixtures/broken.js";

const CLOSED = (9 + Math.sqrt(17)) / 8;
const quickly = { evaluations: 5000, jobs: 1 };

const BREAKS = [
  ["line-tsp", "open-bound", broken.alwaysRight, 2, 1],
  ["line-tsp", "closed-bound", broken.noStrays, CLOSED, 4 / 3],
  ["intervals", "one-machine", broken.neverFails, 3, 1],
  ["skyline", "doubling", broken.sendsAll, 4, 1],
];

test.each(BREAKS)(
  "%s: a break of %s is exposed, by a response that plays again",
  async (id, intact, adversary, bound, least) => {
    const { problem } = await loadModel(id);
    const found = await refute({ problem, adversary, bound, ...quickly, evaluations: 20_000 });
    expect(found.holds).toBe(false);
    expect(found.ratio.upper).toBeLessThan(least + 1e-3);
    const again = await run({ problem, policy: found.reply, adversary });
    expect([again.ratio, again.instance]).toEqual([found.ratio, found.instance]);
    expect(await refute({ problem, adversary: intact, bound, ...quickly })).toMatchObject({ holds: true });
  },
);

test.each(BREAKS)("%s: a claim with the broken %s fails", async (id, _, adversary, bound) => {
  const { problem, policies } = await loadModel(id);
  const claims = [{ id: "broken", statement: "", kind: "lower-bound", adversary, bound }];
  expect(await reproduce(defineModel({ problem, policies, claims }), { quick: true })).toMatchObject([
    { verdict: "failed" },
  ]);
});

test.each([
  ["bin-packing", "yao:n=6", {}, 10 / 6],
  ["packets", "hajek:gap=0.01", {}, 1 + (0.99 * (Math.sqrt(5) - 1)) / 2],
  ["testing", "two-jobs", {}, (5 + Math.sqrt(241)) / 12],
  ...[1, 2, 3, 4, 5, 6].map((k) => ["intervals", "one-machine", { failures: k }, Math.max(2, k)]),
  ...[1, 2, 3, 4, 5].map((n) => ["packets", `chin-fung:n=${n}`, {}, (5 * n + 2) / (4 * n + 2)]),
  ["intervals", "random-tree", { failures: 6 }, 2],
])("%s: every response to %s %j gets at least %f", async (problem, adversary, setup, value) => {
  const { exhaustive, ratio } = await refute({ problem, adversary, setup, jobs: 1 });
  expect(exhaustive).toBe(true);
  expect([ratio.lower, ratio.upper]).toEqual([expect.closeTo(value, 10), expect.closeTo(value, 10)]);
});

test.each([
  ["line-tsp", "closed-bound", CLOSED],
  ["line-tsp", "open-tight", 2.034],
  ["dial-a-ride", "closed-seat", 7 / 4],
  ["dial-a-ride", "open-seat", 2.0584683768],
])(
  "%s: a search among the routes finds %s tight, and calls that no proof",
  async (problem, adversary, value) => {
    const { against, exhaustive, ratio } = await refute({ problem, adversary, ...quickly });
    expect([against, exhaustive]).toEqual(["search", false]);
    expect(ratio.lower).toBeCloseTo(value, 9);
  },
);

test("the open bound needs its whole chase", async () => {
  const { ratio } = await refute({
    problem: "line-tsp",
    adversary: "open-tight:chase=1",
    evaluations: 20_000,
    jobs: 1,
  });
  expect(ratio.upper).toBeLessThan(1.91);
});

test("a server that dawdles for ages is not let off by a request that makes its delay small", async () => {
  const { problem, adversaries } = await loadModel("line-tsp");
  const adversary = adversaries.find(({ name }) => name === "open-tight");
  const policy = definePolicy(problem, {
    name: "dawdler",
    create:
      () =>
      ({ time, unserved }) => ({
        route: [...(time > 2 ? [{ until: 1e6 }] : []), ...unserved.map(({ position }) => position)],
      }),
  });
  expect((await run({ problem, policy, adversary })).ratio.lower).toBeGreaterThan(1000);
});

test("First Fit and Best Fit use ⌊1.7·n⌋ bins where n do", async () => {
  for (let n = 1; n <= 44; n++)
    for (const policy of [firstFit, bestFit]) {
      const { value, optimum } = await run({ problem: binPacking, policy, adversary: dosaSgall.with({ n }) });
      expect([value, optimum.lower, optimum.upper]).toEqual([Math.floor((17 * n) / 10), n, n]);
    }
});

test("the search alone, with no policy to start from, comes within 0.001 of the closed bound", async () => {
  const { problem, adversaries } = await loadModel("line-tsp");
  const adversary = adversaries.find(({ name }) => name === "closed-bound");
  const { ratio, policy } = await refute({ problem: { problem }, adversary, evaluations: 10_000, jobs: 1 });
  expect(policy).toBeUndefined();
  expect(ratio.lower).toBeGreaterThan(CLOSED - 1e-9);
  expect(ratio.upper).toBeLessThan(CLOSED + 0.001);
});

test("refute finds the response that outwaits long-jobs, and pays Δ√Δ for each of the two jobs that it cannot reject", async () => {
  const { ratio } = await refute({
    problem: "flow-rejection",
    adversary: "long-jobs:root=12",
    setup: { rejection: "on-arrival" },
    evaluations: 4000,
    jobs: 1,
  });
  expect(ratio.lower).toBeCloseTo((2 * 12 + 3) / 10, 2);
});
