import { expect, test } from "vitest";
import { closedForm } from "../../src/base/numbers/closed-form.js";
import { valueOfExpression } from "../../src/base/numbers/expression.js";
import { createRandom } from "../../src/simulator/random.js";

test.each([
  "2",
  "5/3",
  "1285/858",
  "(1 + √5)/2",
  "√3",
  "4 − √5",
  "2√2 − 1",
  "3√2/2",
  "(√13 − 1)/2",
  "(9 + √17)/8",
  "(5 + √241)/12",
  "root(x^3 − x − 1, 1.32472)",
  "root(2x^4 − 3x − 1, 1.23931)",
])("%s is told from eleven digits, and its text reads back", (text) => {
  const value = valueOfExpression(text);
  expect(closedForm(value - 1e-11)).toEqual({ text, value: expect.closeTo(value, 13) });
});

test("few digits support only a very simple form", () => {
  expect(closedForm(1.999999)?.text).toBe("2");
  expect(closedForm(1.999)?.text).toBe("1999/1000");
  expect(closedForm(1.9999321)).toBeUndefined();
  expect(closedForm(1.6179321)).toBeUndefined();
  expect(closedForm(1285 / 858 - 1e-7)).toBeUndefined();
});

test("a guess is never below what was measured", () => {
  expect(closedForm(2.000001)).toBeUndefined();
});

test("numbers that have no such form get none", () => {
  const random = createRandom(1, "numbers");
  const numbers = [
    Math.E / (Math.E - 1),
    Math.PI,
    Infinity,
    0,
    ...Array.from({ length: 200 }, () => random.between(1, 4)),
  ];
  expect(numbers.filter(closedForm)).toEqual([]);
});
