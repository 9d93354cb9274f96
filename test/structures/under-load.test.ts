// The structures that make long queues fast, each against a plain list.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Ledger } from "../../src/algorithms/machine-minimization/ledger.js";
import { withLazy } from "../../src/base/structures/lazy-field.js";
import { Permutation } from "../../src/base/structures/permutation.js";
import { SummaryTree } from "../../src/base/structures/summary-tree.js";
import { Palette } from "../../src/problems/skyline/palette.js";
import { forAll } from "../helpers.js";

const listsOf = (most, ...parts) => fc.array(fc.tuple(...parts), { maxLength: most, size: "max" });

class Listing {
  items = [];
  clear = () => this.items.splice(0);
  push = (item) => this.items.push(item);
  append = ({ items }) => this.items.push(...items);
}

test("a summary tree sums up each stretch in its order", () =>
  forAll(60, listsOf(80, fc.nat(40), fc.nat(40), fc.nat(40)), (steps) => {
    const tree = new SummaryTree(
      (a, b) => a - b,
      () => new Listing(),
    );
    const set = new Set();
    for (const [item, from, to] of steps) {
      if (set.delete(item)) tree.delete(item);
      else tree.add(set.add(item) && item);
      expect(
        tree.summaryOf(
          (each) => each >= from,
          (each) => each <= to,
        ).items,
      ).toEqual([...set].filter((each) => from <= each && each <= to).sort((a, b) => a - b));
    }
  }));

test("a permutation moves items like an array", () =>
  forAll(60, fc.integer({ min: 1, max: 300 }), listsOf(40, fc.nat(), fc.nat()), (length, moves) => {
    const [permutation, items] = [new Permutation(length), Array.from({ length }, (_, at) => at + 1)];
    for (const [from, to] of moves.map((move) => move.map((place) => place % length))) {
      permutation.move(from + 1, to + 1);
      items.splice(to, 0, ...items.splice(from, 1));
      expect(permutation.positionOf(from + 1)).toBe(items.indexOf(from + 1) + 1);
    }
    expect(items.map((_, at) => permutation.at(at + 1))).toEqual(items);
  }));

test("a ledger finds the first spent budget, and the tightest before it", () =>
  forAll(
    100,
    listsOf(120, fc.nat(3), fc.nat(2), fc.nat(), fc.nat(), fc.integer({ min: 1, max: 9 })),
    (steps) => {
      const [ledger, rows] = [new Ledger(), []];
      for (const [kind, budget, one, other, amount] of steps) {
        const [from, to] = [one, other].map((place) => place % (rows.length + 1)).sort((a, b) => a - b);
        if (kind < 2) ledger.set(rows.push([0, 1, 2].map(() => 3 * amount)) - 1, 3 * amount);
        else if (kind === 2) {
          ledger.charge(budget, from, to, amount);
          for (const row of rows.slice(from, to)) row[budget] -= amount;
        } else if (from < rows.length) {
          ledger.set(from, Infinity);
          rows[from].fill(Infinity);
        }
        const lefts = rows.slice(0, to).map((row) => row[budget]);
        const spent = lefts.findLastIndex((left) => left <= 0);
        expect(ledger.scanBelow(to, budget)).toMatchObject({
          spent,
          left: Math.min(...lefts.slice(spent + 1)),
        });
      }
    },
  ));

test.each([1, 3])("the lowest free colour in steps of %i is the one that trying each gives", (step) =>
  forAll(
    6,
    fc.array(fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 8 })), { minLength: 700, maxLength: 700 }),
    (spans) => {
      const palette = new Palette(false);
      for (const span of spans.map(([start, length]) => ({ start, end: start + length }))) {
        let colour = 2;
        while (palette.overlaps(span, colour)) colour += step;
        expect(palette.lowestFree(span, 2, step)).toBe(colour);
        palette.paint(span, colour);
      }
    },
  ),
);

test("a lazy field is computed once, when it is read, and is copied like any other", () => {
  let calls = 0;
  const object = withLazy({ time: 1 }, "list", () => [++calls]);
  expect(calls).toBe(0);
  object.list.push(5);
  expect({ ...object }).toEqual({ time: 1, list: [1, 5] });
});
