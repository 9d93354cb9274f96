import { expect, test } from "vitest";
import { parseInstance, run } from "../../src/index.js";
import {
  count,
  greedy,
  intervals,
  laminar,
  multi,
  oneMachine,
  randomIntervals,
  tree,
} from "../../src/models/intervals/index.js";
import { boundOptimum } from "../../src/simulator/optimum.js";
import { playPlainly } from "../../src/simulator/run.js";
import { drawInstance } from "../../src/simulator/sources.js";
import { exactExpectation } from "../../src/tools/engine/expectation.js";

const windows = (...pairs) => pairs.map(([release, end]) => ({ release, length: end - release }));
const play = (policy, adversary, setup) => run({ problem: intervals, policy, adversary, setup });

test.each([1, 2, 3, 4, 5, 6])("with k = %d, count is forced to exactly max{2, k}", async (failures) => {
  expect((await play(count, oneMachine, { failures })).ratio.lower).toBe(Math.max(2, failures));
});

test("count never exceeds max{2, k} on up to four intervals of a small grid, under any failures", () => {
  const all = windows(
    ...[0, 1, 2, 3, 4].flatMap((start) =>
      [1, 2, 3, 4, 5].filter((end) => end > start).map((end) => [start, end]),
    ),
  );
  const worst = [1, 1, 1, 1];
  const extend = (chosen, from) => {
    for (let failing = 0; failing < 2 ** chosen.length; failing++) {
      const requests = chosen.map((window, index) => ({ ...window, fails: (failing & (1 << index)) > 0 }));
      for (let failures = requests.filter(({ fails }) => fails).length; failures < worst.length; failures++) {
        const instance = parseInstance(intervals, { setup: { failures }, requests });
        const { value } = playPlainly({ problem: intervals, policy: count, seed: 1 }, { instance });
        const { upper } = boundOptimum(intervals, instance, {});
        if (upper > value) worst[failures] = Math.max(worst[failures], upper / value);
      }
    }
    for (let next = from; chosen.length < 4 && next < all.length; next++)
      extend([...chosen, all[next]], next);
  };
  extend([], 0);
  expect(worst).toEqual([1, 2, 2, 3]);
});

test("intervals that touch do not overlap, though their decimals do not add up in binary", async () => {
  expect(
    (
      await play(greedy, [
        { release: 0.1, length: 0.2 },
        { release: 0.3, length: 1 },
      ])
    ).value,
  ).toBe(2);
});

test("multi takes m nested intervals, and a billion machines cost nothing", async () => {
  const nested = windows([0, 9], [1, 8], [2, 7], [3, 6]);
  expect((await play(multi, nested, { machines: 4 })).value).toBe(4);
  expect(await play(multi, nested, { machines: 1e9 })).toMatchObject({ value: 4, optimum: { lower: 4 } });
});

test.each([
  [2, 12, 2],
  [2, 24, 3],
  [3, 42, 2],
  [3, 117, 3],
])("with m = %d and k = %d the tree forces %d", async (machines, failures, ratio) => {
  for (const policy of [greedy, multi]) {
    expect((await play(policy, tree, { machines, failures })).ratio.lower).toBeGreaterThanOrEqual(ratio);
  }
});

test("laminar expects 3/2 from a root with two children, if both may fail", () => {
  const instance = parseInstance(intervals, {
    setup: { failures: 2 },
    requests: windows([0, 5], [1, 2], [3, 4]),
  });
  expect(exactExpectation(intervals, laminar, instance, 10)).toBe(1.5);
});

test.each([1, 2, 3])("on %d machines, laminar's expectation is within its number of classes", (machines) => {
  for (let seed = 0; seed < 300; seed++) {
    const setup = { machines, failures: seed % 8 };
    const { instance } = drawInstance(intervals, randomIntervals.with({ n: 14, laminar: true }), {
      setup,
      seed,
    });
    const classes = Math.log2(machines === 1 ? setup.failures + 2 : (4 * (setup.failures + 2)) / 3);
    const expected = exactExpectation(intervals, laminar, instance, 10);
    expect(Math.floor(classes) * expected + 1e-9).toBeGreaterThanOrEqual(
      boundOptimum(intervals, instance, {}).upper,
    );
  }
});

test("a file with more failures than its setup allows is bad input", () => {
  const requests = [{ release: 0, length: 1, fails: true }];
  expect(() => parseInstance(intervals, { requests })).toThrow(
    /requests\[0\]: at most 0 intervals may fail.*set failures=1/,
  );
});

test("on two machines with one failure, laminar draws from one class, and gets 2 against 3", async () => {
  const adversary = windows([0, 9], [1, 2], [3, 8], [4, 5]).map((window, at) => ({
    ...window,
    fails: at === 2,
  }));
  const { instance, optimum } = await play(laminar, adversary, { machines: 2, failures: 1 });
  expect([exactExpectation(intervals, laminar, instance, 10), optimum.lower]).toEqual([2, 3]);
});
