import { expect, test } from "vitest";
import { valueOfExpression } from "../../src/base/numbers/expression.js";
import { z } from "../../src/index.js";
import { parseSettings } from "../../src/io/settings.js";
import packets from "../../src/models/packets/index.js";
import { resolvePolicy } from "../../src/tools/engine/players.js";

test.each([
  ["sqrt(3)", 1.7320508075688772],
  ["phi", 1.618033988749895],
  ["(1 + √5)/2", 1.618033988749895],
  ["2√2 − 1", 1.8284271247461903],
  ["2sqrt(2)-1", 1.8284271247461903],
  ["e/(e-1)", 1.5819767068693265],
  ["1/2√2", 0.35355339059327373],
  ["-2^2", -4],
  ["2^3^2", 512],
  ["2**-1", 0.5],
  ["8 - 2 - 1", 5],
  ["8 / 2 / 2", 2],
  ["1e-3 + 1", 1.001],
  ["log2(8) * ln(E)", 3],
  ["root(x^3 − x − 1, 1.3)", 1.324717957244746],
  ["root(9x^4 - 18x^3 - 78x^2 + 210x - 107, 2.04)", 2.034605931562076],
])("%s is %d", (text, value) => {
  expect(valueOfExpression(text)).toBeCloseTo(value, 13);
});

test.each([
  ...["", "sqrt(3", "sqrt 3", "1 2", "2e", "x", "1/0", "sqrt(-1)", "1-5", "01/02/2024", "2024-01-02", "1,5"],
  ...["process.exit(1)", "constructor", "toString(1)", "root(x^2 + 1, 1)", "root(1/(x - 1), 1.01)"],
  `${"(".repeat(5000)}1${")".repeat(5000)}`,
])("%.20s is no number", (text) => {
  expect(valueOfExpression(text)).toBeUndefined();
});

test("a parameter takes an expression, and is refused by its value", async () => {
  expect((await resolvePolicy("edf-alpha:alpha=sqrt(3)", packets)).label).toBe(
    `edf-alpha:alpha=${Math.sqrt(3)}`,
  );
  await expect(resolvePolicy("edf-alpha:alpha=sqrt(1/4)", packets)).rejects.toThrow(
    "must be at least 1, got 0.5",
  );
  await expect(resolvePolicy("edf-alpha:alpha=sqrt(3", packets)).rejects.toThrow('got "sqrt(3"');
});

test("text stays text where text is asked for, and a list takes expressions", () => {
  const schema = z.object({ name: z.string(), speeds: z.array(z.number()), at: z.number() });
  expect(parseSettings(["name=phi,speeds=1,sqrt(4),at=root(x^2 - 9, 3.1)"], schema, "")).toEqual({
    name: "phi",
    speeds: [1, 2],
    at: 3,
  });
});
