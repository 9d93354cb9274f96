import fc from "fast-check";
import { expect, test } from "vitest";
import { plainFraction, sharesOf, sumOfFractions, toNumber } from "../../src/base/numbers/fraction.js";
import { forAll } from "../helpers.js";

test.each([
  [0, "0"],
  [2 ** 53 - 1, "9007199254740991"],
  [0.1 + 0.2, "3/10"],
  [19 / 14, "19/14"],
  [1 / 3 + 1 / 7, "10/21"],
  [1.2345678, "6172839/5000000"],
])("%f is plainly %s", (value, text) => expect(plainFraction(value).toFraction()).toBe(text));

test.each([Math.PI, Math.SQRT2, (1 + Math.sqrt(5)) / 2, 1 / 3 + 1e-12, Infinity, Number.NaN])(
  "%f is no fraction",
  (value) => expect(plainFraction(value)).toBeUndefined(),
);

test("noisy weights give simple shares, also where they fall geometrically", () => {
  expect(sharesOf([0.2 + 1e-15, 0.6, 0.4 - 1e-15]).shares.map((share) => share.toFraction())).toEqual([
    "1/6",
    "1/2",
    "1/3",
  ]);
  const { shares, isSimple } = sharesOf(Array.from({ length: 20 }, (_, at) => 0.9 ** at));
  expect([isSimple, shares[0].toFraction()]).toEqual([true, `${10n ** 19n}/${10n ** 20n - 9n ** 20n}`]);
  expect(sharesOf([1, Math.PI]).isSimple).toBe(false);
});

test("any weights give positive shares that add up to exactly 1", () =>
  forAll(
    200,
    fc.array(fc.double({ min: 1e-20, max: 1e3, noNaN: true }), { minLength: 1 }),
    async (weights) => {
      const { shares } = sharesOf(weights);
      const total = weights.reduce((sum, weight) => sum + weight);
      expect(sumOfFractions(shares).toFraction()).toBe("1");
      for (const [at, share] of shares.entries()) {
        expect(share.gt(0)).toBe(true);
        expect(toNumber(share)).toBeCloseTo(weights[at] / total, 10);
      }
    },
  ));
