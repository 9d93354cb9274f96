import { expect, test } from "vitest";
import paging from "../../examples/paging.ts";
import { definePolicy, findOptimum, loadModel, problemIds, run, search } from "../../src/index.js";
import { mutationsFor } from "../../src/modelling/default-mutations.js";
import { bestFit, binPacking } from "../../src/models/bin-packing/index.js";
import { greedy, packets } from "../../src/models/packets/index.js";
import { parseInstance, parseSetup } from "../../src/simulator/instance.js";
import { createRandom } from "../../src/simulator/random.js";
import { shuffleInstance } from "../../src/simulator/trials.js";
import { Orders } from "../../src/tools/search/orders.js";
import { shuffledInputs } from "../../src/tools/search/shuffled.js";

const landscapeOf = (problem, policy) =>
  shuffledInputs({ problem, policy, mutations: mutationsFor(problem), setup: {}, seed: 1 });
const items = (capacity, sizes) => ({ setup: { capacity }, requests: sizes.map((size) => ({ size })) });
const permutations = (list) =>
  list.length < 2
    ? [list]
    : list.flatMap((first, at) => permutations(list.toSpliced(at, 1)).map((rest) => [first, ...rest]));

// m items of size m + 1, and m + 1 of size m, after Nikoleit et al.
test.each([
  [2, 13 / 10, 10],
  [3, 10 / 7, 35],
  [4, 31 / 21, 126],
  [6, 1285 / 858, 1716],
])("Best Fit in random order, for m = %d", async (m, ratio, played) => {
  const input = items(m * (m + 1), [...Array(m).fill(m + 1), ...Array(m + 1).fill(m)]);
  const landscape = landscapeOf(binPacking, bestFit);
  expect(landscape.recheck(input).ratio).toBeCloseTo(ratio, 12);
  const measured = await landscape.measure(input, () => {});
  expect(measured.ratio.lower).toBeCloseTo(ratio, 12);
  expect([measured.orders, measured.confidence]).toEqual([{ played, exact: true }, undefined]);
});

test("in a timed model, only simultaneous requests change places", () => {
  const at = (release, weight) => ({ release, deadline: 9, weight });
  const orders = new Orders(packets, {
    requests: [at(0, 1), at(0, 2), at(0, 1), at(1, 1), at(2, 1), at(2, 2)],
  });
  const all = Array.from(orders.all(), (order) => order.join(""));
  expect([orders.count, all.sort()]).toEqual([
    6,
    ["001345", "001354", "010345", "010354", "100345", "100354"],
  ]);
  expect(all).toContain(orders.draw(createRandom(1, "")).join(""));
});

test("where the optimum depends on the order, the ratio is that of the means", async () => {
  const {
    problem,
    policies: [policy],
  } = paging;
  const [setup, pages] = [{ slots: 2 }, [2, 0, 1, 2, 3]];
  const runs = await Promise.all(
    permutations(pages).map((order) =>
      run({ problem, policy, setup, adversary: order.map((page) => ({ page })) }),
    ),
  );
  const [value, optimum] = [({ value }) => value, ({ optimum }) => optimum.lower].map((of) =>
    runs.reduce((sum, each) => sum + of(each), 0),
  );
  expect(new Set(runs.map(({ optimum }) => optimum.lower)).size).toBeGreaterThan(1);
  const { ratio } = await landscapeOf(problem, policy).measure(
    { setup, requests: pages.map((page) => ({ page })) },
    () => {},
  );
  expect(ratio.lower).toBeCloseTo(value / optimum, 12);
});

test("for a profit the optimum is on top", () => {
  // Of two packets of one weight, this sends the one that came first, and so loses the urgent one in half of the orders.
  const policy = definePolicy(packets, {
    name: "first",
    create:
      () =>
      ({ pending }) =>
        pending.toSorted((a, b) => a.id - b.id)[0],
  });
  const input = {
    setup: { lookahead: 0 },
    requests: [0, 1].map((deadline) => ({ release: 0, deadline, weight: 1 })),
  };
  expect(landscapeOf(packets, policy).evaluate(input).ratio).toBeCloseTo(2 / 1.5, 12);
});

test("with too many orders it is an estimate, and says so", async () => {
  const input = {
    setup: { lookahead: 0 },
    requests: Array.from({ length: 12 }, (_, at) => ({ release: 0, deadline: at, weight: at + 1 })),
  };
  const { orders, confidence } = await landscapeOf(packets, greedy).measure(input, () => {});
  expect([orders.exact, confidence !== undefined]).toEqual([false, true]);
});

test("a search gets past 1.3, and Best Fit stays within 3/2 there", async () => {
  const found = await search({
    problem: binPacking,
    policy: bestFit,
    shuffle: true,
    fromScratch: true,
    evaluations: 20_000,
    jobs: 1,
  });
  expect(found.ratio.lower).toBeGreaterThan(1.3);
  expect(found.ratio.lower).toBeLessThan(1.5);
  expect(found.bounds.map(({ claim }) => claim)).toEqual(["best-fit"]);
});

test("a model that says so has one optimum in every order", async () => {
  const problems = (await Promise.all(problemIds.map(loadModel)))
    .map(({ problem }) => problem)
    .filter(({ isOrderFree }) => isOrderFree);
  expect(problems.length).toBeGreaterThan(1);
  for (const problem of problems)
    for (let seed = 1; seed <= 5; seed++) {
      const [{ mutations }, random] = [problem, createRandom(seed, "")];
      const instance = parseInstance(
        problem,
        mutations.start(parseSetup(problem, { ...mutations.setup?.({}, random) }), random),
      );
      const [one, other] = await Promise.all(
        [instance, shuffleInstance(problem, instance, seed)].map((each) => findOptimum(problem, each)),
      );
      expect(other.lower, problem.id).toBeCloseTo(one.lower, 9);
    }
});
