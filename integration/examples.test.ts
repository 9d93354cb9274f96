// The examples import the built package, so these tests do too.

import fc from "fast-check";
import {
  certificateAdversary,
  checkModel,
  definePolicy,
  defineProblem,
  findOptimum,
  refute,
  reproduce,
  run,
  solveGame,
  verifyCertificate,
} from "hindsight-sim";
import { describe, expect, test } from "vitest";
import stretchingModel from "../examples/bin-stretching.ts";
import makespanModel, * as machines from "../examples/makespan.ts";
import pagingModel, { fifo, lru, marking, missingPage, paging } from "../examples/paging.ts";
import skiModel, { breakEven, skiRental, thaw } from "../examples/ski-rental.ts";
import { forAll, tuples } from "../test/helpers.js";

const { makespan, listScheduling } = machines;
const jobs = (...sizes) => sizes.map((size) => ({ size }));
const pages = (...list) => list.map((page) => ({ page }));

/** The least ratio over every response to an adversary. */
async function leastForced(problem, adversary, setup) {
  const { exhaustive, ratio } = await refute({ problem, adversary, setup, timeLimit: 0 });
  expect(exhaustive).toBe(true);
  return ratio.lower;
}

async function expectSolved(problem, game, value) {
  const solved = await solveGame(problem, game);
  expect(solved.exact).toBe(true);
  expect(solved.value).toBeCloseTo(value, 12);
  const certificate = JSON.parse(JSON.stringify(solved.certificate));
  expect(verifyCertificate(problem, certificate)).toMatchObject({ valid: true, value: solved.value });
  return certificate;
}

test.each([skiModel, pagingModel, makespanModel, stretchingModel])(
  "the claims of $problem.id hold",
  async (model) => {
    const verdicts = new Set(
      (await reproduce(model, { draws: false, quick: true })).map(({ verdict }) => verdict),
    );
    expect(verdicts).toEqual(new Set(["reproduced", "consistent"]));
  },
);

describe("ski rental", () => {
  test("an optimum that never buys loses to brute force", async () => {
    const optimum = ({ requests }) => ({
      solution: requests.map(() => "rent"),
      bound: requests.length,
      method: "rent",
    });
    for (const setup of [{}, { price: 10 }]) {
      const [finding] = await checkModel(defineProblem({ ...skiRental, optimum }), { setup });
      expect(finding).toMatchObject({ check: "optimum", verdict: "failed" });
    }
  });

  test.each([1, 2, 4, 10, 25])(
    "at the price %i, the game, the adversary and the policy all have 2 − 1/B",
    async (price) => {
      await expectSolved(skiRental, { setup: { price }, moves: [{}], depth: 2 * price }, 2 - 1 / price);
      expect(await leastForced(skiRental, thaw, { price })).toBeCloseTo(2 - 1 / price, 12);
      for (let days = 0; days < 3 * price; days++) {
        const adversary = Array(days).fill({});
        expect(
          await run({ problem: skiRental, policy: breakEven, adversary, setup: { price } }),
        ).toMatchObject({
          value: days < price ? days : 2 * price - 1,
          optimum: { lower: Math.min(days, price), upper: Math.min(days, price) },
        });
      }
    },
  );
});

describe("paging", () => {
  test.each([1, 2, 5, 16])("LRU and FIFO are forced to k = %i", async (slots) => {
    for (const policy of [lru, fifo])
      expect(
        (await run({ problem: paging, policy, adversary: missingPage, setup: { slots } })).ratio,
      ).toEqual({ lower: slots, upper: slots });
  });

  test("so is every policy", async () => {
    expect(await leastForced(paging, missingPage.with({ rounds: 2 }), { slots: 3 })).toBe(3);
    await expectSolved(paging, { setup: { slots: 3 }, moves: pages(0, 1, 2, 3), depth: 6 }, 3);
  });

  test("a hit saves a page from LRU, and not from FIFO", async () => {
    const evicted = async (policy) =>
      (await run({ problem: paging, policy, adversary: pages(0, 2, 0, 3, 1), setup: { slots: 2 } })).solution;
    expect(await evicted(lru)).toEqual([null, 1, null, 2, 0]);
    expect(await evicted(fifo)).toEqual([null, 0, 1, 2, 0]);
  });

  test("Marking evicts any unmarked page, and never a marked one", async () => {
    const seconds = new Set();
    for (let seed = 0; seed < 40; seed++)
      seconds.add(
        (await run({ problem: paging, policy: marking, adversary: pages(3, 4), seed })).solution[1],
      );
    expect(seconds).toEqual(new Set([0, 1, 2]));
  });

  test("Belady's rule equals brute force", () =>
    forAll(
      100,
      fc.integer({ min: 1, max: 3 }),
      fc.array(fc.nat(4), { maxLength: 9, size: "max" }),
      async (slots, list) => {
        const fewest = (cache, [page, ...rest]) => {
          if (page === undefined) return 0;
          if (cache.includes(page)) return fewest(cache, rest);
          return 1 + Math.min(...cache.map((_, slot) => fewest(cache.with(slot, page), rest)));
        };
        const truth = fewest([...Array(slots).keys()], list);
        expect(await findOptimum(paging, { setup: { slots }, requests: pages(...list) })).toMatchObject({
          lower: truth,
          upper: truth,
        });
      },
    ));
});

describe("makespan", () => {
  test.each([1, 2, 3, 4, 7, 30])("list scheduling is forced to 2 − 1/m on %i machines", async (m) => {
    const result = await run({
      problem: makespan,
      policy: listScheduling,
      adversary: machines.graham,
      setup: { machines: m },
    });
    expect(result).toMatchObject({ value: 2 * m - 1, optimum: { lower: m, upper: m } });
  });

  test.each([
    [2, [1, 2], 3, 3 / 2],
    [3, [1, 3, 6], 7, 5 / 3],
  ])(
    "on %i machines, the sizes %j to depth %i give %f, against any way of naming the machines",
    async (m, sizes, depth, value) => {
      const certificate = await expectSolved(
        makespan,
        { setup: { machines: m }, moves: jobs(...sizes), depth },
        value,
      );
      const adversary = certificateAdversary(makespan, certificate);
      const policy = definePolicy(makespan, {
        name: "any-lightest",
        create:
          ({ random }) =>
          ({ loads }) =>
            random.pick(
              [...loads.keys()].filter((each) => loads[each] === Math.min(...loads) || random.chance(0.1)),
            ),
      });
      for (let seed = 0; seed < 30; seed++)
        expect(
          (await run({ problem: makespan, policy, adversary, seed })).ratio.lower,
        ).toBeGreaterThanOrEqual(value);
    },
  );

  test.each([
    ["faigleKernTuran", {}, 2, 3 / 2],
    ["faigleKernTuran", {}, 3, 5 / 3],
    ["faigleKernTuran", {}, 4, 1 + Math.SQRT1_2],
    ["faigleKernTuran", {}, 9, 1 + Math.SQRT1_2],
    ["sequence", {}, 4, 69 / 40],
    ["sequence", { sizes: [5, 5, 5, 5, 12, 12, 12, 12, 24], ratio: 29 / 17 }, 4, 29 / 17],
    ["sequence", { sizes: [12, 12, 12, 12, 29, 29, 29, 29, 58], ratio: 99 / 58 }, 4, 99 / 58],
    ...[1.71, 1.72, 1.731, 1.732].map((ratio) => ["rudinChandrasekaran", { ratio }, 4, ratio]),
  ])("%s %j on %i machines forces %f on every response", async (name, params, m, bound) => {
    expect(await leastForced(makespan, machines[name].with(params), { machines: m })).toBeCloseTo(bound, 10);
  });

  test("albers stops a policy that puts two jobs of a round on one machine, early or late", async () => {
    for (let culprit = 1; culprit < 320; culprit += culprit < 230 ? 11 : 3) {
      if (culprit % 80 === 0) continue;
      // Each round gives each machine one job. The culprit goes to the lightest machine that has had its own.
      const create = () => {
        let job = 0;
        return ({ loads }) => {
          const served = loads.slice(0, job % 80);
          return job++ === culprit ? served.indexOf(Math.min(...served)) : served.length;
        };
      };
      const policy = definePolicy(makespan, { name: "escape", create });
      const { ratio } = await run({ problem: makespan, policy, adversary: machines.albers, timeLimit: 0 });
      expect(ratio.lower, `job ${culprit}`).toBeGreaterThanOrEqual(1.852 - 1e-12);
    }
  });

  test("the optimum equals brute force", () =>
    forAll(
      100,
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom(1, 0.1),
      fc.array(fc.integer({ min: 1, max: 30 }), { maxLength: 7, size: "max" }),
      async (m, unit, list) => {
        const loadsOf = (choice) =>
          [...Array(m).keys()].map((each) =>
            list.reduce((sum, size, job) => sum + (choice[job] === each ? size : 0), 0),
          );
        const truth =
          unit * Math.min(...tuples(list.length, m).map((choice) => Math.max(...loadsOf(choice))));
        const { lower, upper } = await findOptimum(makespan, {
          setup: { machines: m },
          requests: jobs(...list.map((size) => size * unit)),
        });
        expect(lower).toBe(upper);
        expect(lower).toBeCloseTo(truth, 10);
      },
    ));
});
