import fc from "fast-check";
import { expect, test } from "vitest";
import {
  branchesFor,
  forcedFor,
  ratioFor,
  trunkFor,
} from "../../src/adversaries/bin-packing/branching-input.js";
import { definePolicy, run } from "../../src/index.js";
import { binPacking, branching, firstFit } from "../../src/models/bin-packing/index.js";
import { roundedUp } from "../../src/problems/bin-packing/fine.js";
import { forAll } from "../helpers.js";

test("the ratio tends to the published (1363 − √1387369)/120, and has five of its decimals from t = 4", () => {
  expect(ratioFor(12)).toBeCloseTo((1363 - Math.sqrt(1387369)) / 120, 12);
  expect([3, 4].map((t) => ratioFor(t).toFixed(6))).toEqual(["1.542754", "1.542780"]);
});

test.each([2, 3, 4])("with t = %d, no bin carries more weight than the proof says", (t) => {
  const { capacity } = branching.with({ t }).setup();
  const trunk = trunkFor(t, capacity).map(({ size }, at) => ({
    size,
    weight: at === 0 ? 7 ** (2 - t) / 6 : 7 ** (1 - t + at),
  }));
  const kinds = [...trunk, { size: capacity / 7 + 1, weight: 1 }];
  const branches = branchesFor(t, capacity, 84, 48).map(([{ item }]) => roundedUp(item));
  /** The most that is added to a bin of this load, by the batches from `at` on and all three branches. */
  function most(at, load) {
    if (at === kinds.length)
      return branches.reduce((sum, size) => sum + Math.floor((capacity - load) / size), 0);
    let best = 0;
    for (let count = 0; load + count * kinds[at].size <= capacity; count++)
      best = Math.max(best, count * kinds[at].weight + most(at + 1, load + count * kinds[at].size));
    return best;
  }
  // The seventh that opens a bin is large, and weighs w in place of this 1.
  const carried = kinds.map(({ size, weight }, at) => weight + most(at, size));
  const stated = kinds.map((_, at) => (at === 0 ? 7 : at === t - 1 ? 1 + 5 : 7 - 7 ** (1 - t + at)));
  for (const [at, weight] of carried.entries()) expect(weight).toBeCloseTo(stated[at], 9);
});

test("First Fit opens 337 bins for the trunk, and ends with 2983 against 1764", async () => {
  const { value, optimum, solution, instance } = await run({
    problem: binPacking,
    policy: firstFit,
    adversary: branching.with({ t: 3, n: 1764 }),
  });
  expect([value, optimum.lower, optimum.upper]).toEqual([2983, 1764, 1764]);
  expect(new Set(solution.slice(0, 3 * 1764)).size).toBe(337);
  expect(instance.requests.filter(({ fine }) => fine === "large")).toHaveLength(294);
});

/** First Fit, but a share of the bins takes only a few sevenths, and another share of those that a branch opens only one item. */
const hedger = (few, sevenths, singles) =>
  definePolicy(binPacking, {
    name: "hedger",
    create({ setup: { capacity } }) {
      const loads = [];
      return ({ size }) => {
        const limit = (bin) => {
          const luck = (bin * 0.618) % 1;
          if (size < capacity / 4) return luck < sevenths ? ((few + 0.5) * capacity) / 7 : capacity;
          return size < capacity / 2 && loads[bin] === size && luck < singles ? 0 : capacity;
        };
        const found = loads.findIndex((load, bin) => load + size <= limit(bin));
        const bin = found < 0 ? loads.length : found;
        loads[bin] = (loads[bin] ?? 0) + size;
        return bin;
      };
    },
  });

test("policies that hedge meet the bound, in each branch, and the witness is optimal", async () => {
  const share = fc.nat(20).map((twentieths) => twentieths / 20);
  const lastSizes = new Set();
  await forAll(150, fc.integer({ min: 1, max: 4 }), share, share, async (...hedge) => {
    const adversary = branching.with({ t: 2, n: 168 });
    const { ratio, instance } = await run({
      problem: binPacking,
      policy: hedger(...hedge),
      adversary,
      timeLimit: 0,
    });
    expect(ratio.lower).toBeGreaterThanOrEqual(forcedFor(2, 168));
    expect(ratio.upper).toBe(ratio.lower);
    lastSizes.add(instance.requests[2 * 168]?.size);
  });
  // An early stop, and the three branches.
  expect(lastSizes.size).toBe(4);
});
