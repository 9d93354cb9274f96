import { expect, test } from "vitest";
import { analyse } from "../../src/index.js";
import { leadersIn } from "../../src/tools/sweep/ranking.js";

/** The leader among policies with these values on the same inputs, whose optima are 10. */
function leaderOf(valuesOf, more = {}) {
  const cells = Object.entries(valuesOf).flatMap(([player, values]) =>
    values.map((value, seed) => ({
      ...{
        status: "ok",
        set: "a",
        source: "a",
        params: {},
        player,
        policy: player,
        seed,
        requests: 1,
        objective: "min",
      },
      ...{ value, optimum: { lower: 10, upper: 10 }, ratio: { lower: value / 10, upper: value / 10 } },
      ...{ randomized: false, adaptive: false, randomInput: values.length > 1, ...more },
    })),
  );
  return leadersIn(analyse({ cells, manifest: { experiment: { params: {} } } }))[0];
}

test("a small lead on every input is likely, and a larger one on a single input is not", () => {
  expect(leaderOf({ a: [21, 41, 61, 81.5], b: [20, 40, 60, 80] })).toMatchObject({
    players: ["b"],
    next: "a",
    lead: "likely",
  });
  expect(leaderOf({ a: [19, 39, 59, 99], b: [20, 40, 60, 80] })).toMatchObject({
    players: ["b"],
    lead: "unsure",
  });
});

test("without chance a lead is certain, and one sample proves nothing", () => {
  expect(leaderOf({ a: [12], b: [11] }).lead).toBe("certain");
  expect(leaderOf({ a: [12], b: [11] }, { randomInput: true }).lead).toBe("unsure");
});

test("a profit is better if it is larger, and policies that are level lead together", () => {
  expect(leaderOf({ a: [9], b: [8], c: [9] }, { objective: "max" })).toMatchObject({
    players: ["a", "c"],
    next: "b",
  });
});

test("against an adaptive adversary, a lead within an open optimum is not sure", () => {
  expect(leaderOf({ a: [12], b: [11] }, { adaptive: true, optimum: { lower: 8, upper: 10 } }).lead).toBe(
    "unsure",
  );
});
