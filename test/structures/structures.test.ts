import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFraction } from "../../src/base/numbers/fraction.js";
import { sumOf } from "../../src/base/numbers/rounding.js";
import { studentQuantile } from "../../src/base/numbers/student.js";
import { orderOf } from "../../src/base/structures/lists.js";
import { MaxTree } from "../../src/base/structures/max-tree.js";
import { SearchTree } from "../../src/base/structures/search-tree.js";
import { forAll } from "../helpers.js";

const lists = fc.array(fc.nat(40), { maxLength: 80, size: "max" });

test("a search tree answers like a sorted array", () =>
  forAll(100, lists, (toggles) => {
    const weigh = (item) => (item * 7) % 11;
    const tree = new SearchTree((a, b) => a - b, weigh);
    const set = new Set();
    for (const item of toggles) {
      if (set.delete(item)) tree.delete(item);
      else tree.add(set.add(item) && item);
      const sorted = [...set].sort((a, b) => a - b);
      const early = sorted.filter((other) => other < item);
      expect(tree.toArray()).toEqual(sorted);
      expect(tree.first((other) => other >= item)).toBe(sorted[early.length]);
      expect(tree.last((other) => other < item)).toBe(early.at(-1));
      expect(tree.firstWeighing(item % 12)).toBe(sorted.find((other) => weigh(other) >= item % 12));
      expect(tree.prefix((other) => other < item)).toMatchObject({
        count: early.length,
        sum: sumOf(early, weigh),
      });
    }
  }));

test("a search tree of several levels fills and empties in any order", () =>
  forAll(6, fc.constantFrom(1, 999, 387), fc.constantFrom(1, 999, 613), (one, other) => {
    const [tree, isIn] = [new SearchTree((a, b) => a - b, Math.abs), Array(1000).fill(false)];
    for (let turn = 0; turn < 2000; turn++) {
      const item = (turn * (turn < 1000 ? one : other)) % 1000;
      isIn[item] = !isIn[item];
      if (isIn[item]) tree.add(item);
      else tree.delete(item);
      if (turn % 7 > 0) continue;
      const sorted = [...isIn.keys()].filter((each) => isIn[each]);
      const inner = sorted.filter((each) => item - 300 < each && each < item + 300);
      expect(tree.toArray().join()).toBe(sorted.join());
      expect(tree.last((each) => each < item)).toBe(sorted.findLast((each) => each < item));
      expect(tree.first((each) => each > item)).toBe(sorted.find((each) => each > item));
      expect(tree.firstWeighing(item)).toBe(sorted.find((each) => each >= item));
      expect(
        tree.summaryOf(
          (each) => each > item - 300,
          (each) => each < item + 300,
        ).sum,
      ).toBe(sumOf(inner, Math.abs));
    }
    expect([tree.size, tree.first(), tree.last(), tree.heaviest()]).toEqual([
      0,
      undefined,
      undefined,
      undefined,
    ]);
  }));

test("a long list is sorted like a short one, with equal keys in their order", () => {
  const odd = fc.constantFrom(
    0,
    -0,
    1,
    -1,
    Infinity,
    -Infinity,
    5e-324,
    -5e-324,
    1 + 2 ** -52,
    -1 - 2 ** -52,
  );
  const key = fc.oneof(odd, fc.double({ noNaN: true }), fc.integer({ min: -9, max: 9 }));
  return forAll(20, fc.array(key, { minLength: 490, maxLength: 700, size: "max" }), (keys) => {
    const expected = [...keys.keys()].sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
    expect(orderOf(keys.length, (index) => keys[index])).toEqual(expected);
  });
});

test("a max tree finds the first entry that is large enough, as it grows and changes", () =>
  forAll(100, lists, (values) => {
    const [tree, plain] = [new MaxTree(), []];
    for (const value of values) {
      const index = value % 3 === 0 ? value % (plain.length + 1) : plain.length;
      tree.set(index, value);
      plain[index] = value;
      const first = plain.findIndex((entry) => entry >= 40 - value);
      const later = plain.findIndex((entry, at) => at >= value % 7 && entry >= 40 - value);
      expect(tree.firstAtLeast(40 - value, value % 7)).toBe(later < 0 ? plain.length : later);
      expect(tree.firstAtLeast(40 - value)).toBe(first < 0 ? plain.length : first);
    }
  }));

test("decimals, exponents and fractions are read exactly", () => {
  const read = [0.1, 1e-7, "2/6", "1.5 / 2e1", ".5"].map((value) => parseFraction(value).toFraction());
  expect(read).toEqual(["1/10", "1/10000000", "1/3", "3/40", "1/2"]);
  for (const bad of ["", "1/0", "1/2/3", "0x10", "1e99999", Number.NaN])
    expect(parseFraction(bad)).toBeUndefined();
});

test("a long sum keeps its precision", () => {
  expect(sumOf(new Array(1_000_000).fill(0.1), (term) => term)).toBe(100_000);
});

test("Student's quantiles match the printed table", () => {
  expect([1, 2, 5, 30, 120].map((degrees) => studentQuantile(degrees).toFixed(3))).toEqual([
    "12.706",
    "4.303",
    "2.571",
    "2.042",
    "1.980",
  ]);
});
