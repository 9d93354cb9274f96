import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { bestFit, binPacking, firstFit, harmonic, worstFit } from "../../src/models/bin-packing/index.js";
import { forAll } from "../helpers.js";

const pack = async (policy, capacity, sizes) =>
  (
    await run({
      problem: binPacking,
      policy,
      setup: { capacity },
      adversary: sizes.map((size) => ({ size })),
      timeLimit: 0,
    })
  ).solution;

test.each([
  ["first-fit", firstFit, () => 0],
  ["best-fit", bestFit, (a, b) => b.load - a.load],
  ["worst-fit", worstFit, (a, b) => a.load - b.load],
])("%s packs as a scan over all bins does", (_, policy, preference) =>
  forAll(100, fc.array(fc.integer({ min: 1, max: 20 }), { maxLength: 120, size: "max" }), async (sizes) => {
    const bins = [];
    const expected = sizes.map((size) => {
      const [bin = { index: bins.length, load: 0 }] = bins
        .filter(({ load }) => load + size <= 20)
        .sort(preference);
      bins[bin.index] = bin;
      bin.load += size;
      return bin.index;
    });
    expect(await pack(policy, 20, sizes)).toEqual(expected);
  }),
);

test("harmonic puts a size of exactly 1/j in class j, and keeps classes apart", async () => {
  expect(await pack(harmonic.with({ k: 3 }), 12, [6, 7, 5, 5, 4, 1, 4, 3, 1])).toEqual([
    0, 1, 0, 2, 3, 3, 3, 3, 4,
  ]);
});
