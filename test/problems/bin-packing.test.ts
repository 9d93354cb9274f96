import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { from } from "rxjs";
import { describe, expect, test } from "vitest";
import { loadHighs } from "../../src/base/numbers/highs.js";
import { definePolicy, findOptimum, parseInstance, readInstances, run, runTrials } from "../../src/index.js";
import { bestFit, binPacking, firstFit } from "../../src/models/bin-packing/index.js";
import { cheapBound, martelloToth } from "../../src/problems/bin-packing/optimum/bounds.js";
import { completeBins } from "../../src/problems/bin-packing/optimum/completion.js";
import { firstFitDecreasing } from "../../src/problems/bin-packing/optimum/decreasing.js";
import { price } from "../../src/problems/bin-packing/optimum/knapsack.js";
import { Master, roundUp } from "../../src/problems/bin-packing/optimum/master.js";
import { assignItems, stockOf } from "../../src/problems/bin-packing/optimum/stock.js";
import { createRandom } from "../../src/simulator/random.js";
import { bruteForce, instances } from "../conformance/kits/bin-packing.js";
import { collect, DATA, forAll, hasData } from "../helpers.js";

const items = (...sizes) => sizes.map((size) => ({ size }));
const endless = { expired: () => false, secondsLeft: () => 1e6 };

describe("sizes are exact", () => {
  test.each([
    [1, [0.1, 0.2, 0.7]],
    [1, new Array(10).fill(0.1)],
    [1, ["1/3", "1/7", "1/43", "1/2", "1/1806"]],
    [1, [0.25, "1/3", "5/12"]],
    [0.3, [0.1, 0.2]],
    [100, [36.6, 26.8, 36.6]],
    [2e20, [1e20, 1e20]],
    [3e-30, [1e-30, 2e-30]],
  ])("capacity %s is filled by %j, in a list and in a stream", async (capacity, sizes) => {
    for (const wrap of [(list) => list, from]) {
      const bins = async (...list) =>
        (
          await run({
            problem: binPacking,
            policy: firstFit,
            setup: { capacity },
            adversary: wrap(items(...list)),
          })
        ).value;
      expect(await bins(...sizes)).toBe(1);
      expect(await bins(...sizes, Number((capacity / 1e9).toPrecision(1)))).toBe(2);
    }
  });

  test("whole numbers reach the policy unchanged, and others on the coarsest grid", () => {
    const grid = (capacity, ...sizes) =>
      parseInstance(binPacking, { setup: { capacity }, requests: items(...sizes) });
    expect(grid(150, 20, 100)).toMatchObject({ setup: { capacity: 150 }, requests: items(20, 100) });
    expect(grid(1, 0.5, "1/3")).toMatchObject({ setup: { capacity: 6 }, requests: items(3, 2) });
  });

  test("sizes too fine for any grid are rounded down, with a warning", async () => {
    const warnings = [];
    const adversary = items(...new Array(7).fill(1 / 7), 1e-300);
    const result = await run({
      problem: binPacking,
      policy: firstFit,
      adversary,
      warn: (text) => warnings.push(text),
    });
    expect(result.solution.slice(0, 7)).toEqual(new Array(7).fill(0));
    expect(result.instance.requests[7].size).toBe(1);
    expect(warnings).toEqual([expect.stringMatching(/0.14285714285714285 .* rounded down/)]);
  });

  test("a stream ends on the same grid and packing as the list of its sizes", () => {
    const size = fc.oneof(
      fc.double({ min: 1e-3, max: 1, noNaN: true }),
      fc.integer({ min: 1, max: 999 }).map((parts) => `1/${parts}`),
    );
    return forAll(100, fc.array(size, { maxLength: 12 }), async (sizes) => {
      const options = { problem: binPacking, policy: bestFit, warn: () => {}, timeLimit: 0 };
      const [listed, streamed] = await Promise.all(
        [items(...sizes), from(items(...sizes))].map((adversary) => run({ ...options, adversary })),
      );
      expect([streamed.instance, streamed.solution]).toEqual([listed.instance, listed.solution]);
    });
  });

  test("a policy that depends on the unit is refused when a late size refines the grid", async () => {
    const policy = definePolicy(binPacking, {
      name: "absolute",
      create: () => {
        let seen = 0;
        return ({ size }) => (seen++ > 0 && size > 2 ? 1 : 0);
      },
    });
    const adversary = from(items(2, 2, 0.5));
    await expect(run({ problem: binPacking, policy, adversary, setup: { capacity: 10 } })).rejects.toThrow(
      /must not depend on the unit/,
    );
  });
});

describe("the parts of the optimum", () => {
  test("no bound exceeds brute force, and the search agrees with it with and without prices", async () => {
    const highs = await loadHighs();
    await forAll(
      300,
      instances.filter(({ requests }) => requests.length > 0),
      (instance) => {
        const truth = bruteForce(instance);
        const { stock } = stockOf(instance.setup.capacity, instance.requests);
        const master = new Master(highs, stock, [], endless);
        const { bound, prices } = master.solve(stock.demands, 0, Infinity);
        master.dispose();
        expect(Math.max(cheapBound(stock), roundUp(bound))).toBeLessThanOrEqual(truth);
        for (const limits of [{ steps: 1e6 }, { steps: 1e6, prices }]) {
          expect(completeBins(stock, truth - 1, limits)).toBe("impossible");
          expect(completeBins(stock, truth, limits)).toHaveLength(truth);
        }
      },
    );
  });

  test("First Fit Decreasing by whole bins packs as it does item by item, and every item gets its place", () => {
    const random = createRandom(1, "decreasing");
    for (const [kinds, largest] of [
      [1, 40],
      [3, 20],
      [8, 70],
      [60, 100],
    ]) {
      const choices = Array.from({ length: kinds }, () => 3 * random.int(1, largest));
      const sizes = Array.from({ length: 2000 }, () => random.pick(choices));
      const loads = [];
      for (const size of sizes.toSorted((a, b) => b - a)) {
        const bin = loads.findIndex((load) => load + size <= 301);
        if (bin < 0) loads.push(size);
        else loads[bin] += size;
      }
      const { stock, types } = stockOf(301, items(...sizes));
      const packed = loads.map(() => 0);
      for (const [item, bin] of assignItems(stock, types, firstFitDecreasing(stock)).entries())
        packed[bin] += sizes[item];
      expect(packed).toEqual(loads);
    }
  });

  test("pricing by branch and bound agrees with pricing by table", () =>
    forAll(
      200,
      instances,
      fc.array(fc.nat(100), { minLength: 10, maxLength: 10 }),
      ({ setup, requests }, cents) => {
        const { stock } = stockOf(setup.capacity, requests);
        const fine = {
          ...stock,
          capacity: stock.capacity * 1e9,
          sizes: stock.sizes.map((size) => size * 1e9),
        };
        // No bin is worth more than 1 at these prices, so the coarse table cannot stand in for the exact answer.
        const prices = cents.map((cent) => cent / 1000);
        expect(price(fine, prices, endless).ceiling).toBeCloseTo(price(stock, prices, endless).ceiling, 12);
      },
    ));

  test.each([1000, 1e9])("triplets that fill bins of %d exactly are found again", async (capacity) => {
    const random = createRandom(1, "triplets");
    const sizes = Array.from({ length: 25 }, () => {
      const first = random.int(0.38 * capacity, 0.49 * capacity);
      const second = random.int(0.25 * capacity, Math.floor((capacity - first) / 2));
      return [first, second, capacity - first - second];
    });
    const instance = { setup: { capacity }, requests: items(...random.shuffle(sizes.flat())) };
    expect(await findOptimum(binPacking, instance, { timeLimit: 100 })).toMatchObject({
      lower: 25,
      upper: 25,
    });
  });
});

describe.skipIf(!hasData)("the public benchmarks", () => {
  const read = async (...files) =>
    (await Promise.all(files.map((file) => readInstances(binPacking, join(DATA, file))))).flat();

  async function totals(all) {
    const sums = [0, 0, 0, 0];
    for (const adversary of all) {
      const [first, best] = await collect(
        runTrials({ problem: binPacking, policies: [firstFit, bestFit], adversary, timeLimit: 100 }),
      );
      for (const [at, bins] of [first.value, best.value, first.optimum.lower, first.optimum.upper].entries())
        sums[at] += bins;
    }
    return sums;
  }

  test.each([
    [["orlib/binpack1.txt"], 1044, 1038, 981],
    [["orlib/binpack2.txt"], 2162, 2154, 2032],
    [["orlib/binpack3.txt"], 4255, 4240, 4024],
    [["orlib/binpack4.txt"], 8430, 8407, 8011],
    [["orlib/binpack5.txt"], 400, 400, 400],
    [[0, 1, 2, 3, 4].map((index) => `weibull5k/test_${index}.txt`), 10359, 10335, 9939],
  ])("%j: First Fit %d, Best Fit %d, and a proved optimum of %d", async (files, first, best, optimum) => {
    expect(await totals(await read(...files))).toEqual([first, best, optimum, optimum]);
  });

  test("on BPPLIB, L2 is the tabled one and the cheap interval holds the published optimum", async () => {
    for (const line of readFileSync(join(DATA, "bpplib/optima.csv"), "utf8").trim().split("\n").slice(1)) {
      const [file, , , optimum, , l2] = line.split(",");
      const [instance] = await read(`bpplib/${file}`);
      const { lower, upper } = await findOptimum(binPacking, instance, { timeLimit: 0 });
      expect(martelloToth(stockOf(instance.setup.capacity, instance.requests).stock), file).toBe(Number(l2));
      expect(lower <= Number(optimum) && Number(optimum) <= upper, file).toBe(true);
    }
  });
});
