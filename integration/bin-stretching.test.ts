import fc from "fast-check";
import {
  certificateAdversary,
  definePolicy,
  findOptimum,
  run,
  solve,
  tablePolicy,
  verify,
} from "hindsight-sim";
import { expect, test } from "vitest";
import { lightest, binStretching as problem } from "../examples/bin-stretching.ts";
import { forAll, tuples } from "../test/helpers.js";

const sized = (sizes) => sizes.map((size) => ({ size }));
const largestLoad = (sizes, bins) =>
  Math.max(
    0,
    ...bins.map((bin) => sizes.reduce((load, size, item) => load + (bins[item] === bin ? size : 0), 0)),
  );
const fits = (sizes, { bins, capacity }) =>
  tuples(sizes.length, bins).some((choice) => largestLoad(sizes, choice) <= capacity);

/** The largest load that the adversary can force, by minimax without any pruning. */
function plainLoad(setup, sizes, depth) {
  const [known, packings] = [new Map(), new Map([["", new Set([Array(setup.bins).fill(0).join()])]])];
  const withOne = (loads, size) =>
    loads.map((load, bin) => loads.with(bin, load + size).sort((a, b) => a - b));
  const from = (loads, items) => {
    const key = `${items} ${loads}`;
    if (known.has(key)) return known.get(key);
    let most = loads.at(-1);
    for (const size of items.length < depth ? sizes : []) {
      const more = [...items, size].sort();
      if (!packings.has(`${more}`)) {
        const all = [...packings.get(`${items}`)].flatMap((text) =>
          withOne(text.split(",").map(Number), size),
        );
        packings.set(`${more}`, new Set(all.filter((each) => each.at(-1) <= setup.capacity).map(String)));
      }
      if (packings.get(`${more}`).size > 0)
        most = Math.max(most, Math.min(...withOne(loads, size).map((next) => from(next, more))));
    }
    known.set(key, most);
    return most;
  };
  return from(Array(setup.bins).fill(0), []);
}

test("the pruned game has the value of the plain one, for any sizes and depth", () =>
  forAll(
    120,
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 3, max: 9 }),
    fc.subarray([1, 2, 3, 4, 5, 6, 7, 8, 9], { minLength: 3 }),
    fc.constantFrom(3, 4, 5, 6, 30),
    async (bins, capacity, some, depth) => {
      const [setup, sizes] = [{ bins, capacity }, some.filter((size) => size <= capacity)];
      const { value, exact } = await solve({ problem, setup, moves: sized(sizes), depth });
      expect([value, exact]).toEqual([plainLoad(setup, sizes, depth) / capacity, true]);
    },
  ));

test("an input is legal exactly if it fits, and its optimum is then 1", () =>
  forAll(
    150,
    fc.integer({ min: 1, max: 3 }),
    fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 7, size: "max" }),
    async (bins, sizes) => {
      const setup = { bins, capacity: 10 };
      const optimum = findOptimum(problem, { setup, requests: sized(sizes) });
      if (!fits(sizes, setup)) {
        await expect(optimum).rejects.toThrow(/do not fit/);
        return;
      }
      const { lower, upper, solution } = await optimum;
      expect([lower, upper, largestLoad(sizes, solution) <= 10]).toEqual([1, 1, true]);
    },
  ));

test.each([
  [[1, 1], 1 / 3],
  [[1, 1, 3], 4 / 3],
])("the value and the ratio of %j are the largest load over the capacity", async (sizes, value) =>
  expect(
    await run({ problem, policy: lightest, adversary: sized(sizes), setup: { bins: 2, capacity: 3 } }),
  ).toMatchObject({ value, ratio: { lower: value, upper: value } }),
);

test("19/14 is forced on three bins, whichever of equal bins a policy takes", async () => {
  const { holds, certificate } = await solve({ problem, setup: { bins: 3, capacity: 14 }, bound: 19 / 14 });
  expect([holds, (await verify({ problem, certificate })).valid]).toEqual([true, true]);
  const policy = definePolicy(problem, {
    name: "erratic",
    create:
      ({ random }) =>
      ({ loads, size }) =>
        random.pick([0, 1, 2].filter((bin) => loads[bin] + size < 19)) ?? 0,
  });
  const adversary = certificateAdversary(problem, certificate);
  for (let seed = 0; seed < 40; seed++)
    expect((await run({ problem, policy, adversary, seed })).ratio.lower).toBeGreaterThanOrEqual(19 / 14);
});

test("two bins have the value 4/3 with both halves, and 7/6 and 9/8 with coins", async () => {
  const { fraction, policy, certificate } = await solve({
    problem,
    setup: { bins: 2, capacity: 6 },
    withPolicy: true,
  });
  expect([fraction, await verify({ problem, certificate: policy })]).toMatchObject([
    "4/3",
    { valid: true, value: 4 / 3 },
  ]);
  const met = await run({
    problem,
    policy: tablePolicy(problem, policy),
    adversary: certificateAdversary(problem, certificate),
  });
  expect(met.value).toBe(4 / 3);
  for (const [capacity, value] of [
    [3, "7/6"],
    [4, "9/8"],
  ])
    expect((await solve({ problem, setup: { bins: 2, capacity }, randomized: true })).fraction).toBe(value);
});
