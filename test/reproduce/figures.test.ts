import { join } from "node:path";
import { expect, test } from "vitest";
import { defineModel, reproduce } from "../../src/index.js";
import {
  deepestAllowed,
  deepestPair,
  enoughMachines,
  leastShrinking,
} from "../../src/models/machine-minimization/tight-jobs.js";
import { edfAlpha, greedy, packets } from "../../src/models/packets/index.js";
import { highestFirst, leftFirst } from "../../src/models/skyline/cover.js";
import { groundsOf, measureOf, tally } from "../../src/report/claim-text.js";
import { DATA, folderWith, hasData } from "../helpers.js";

const outcomesOf = (claims, options) =>
  reproduce(
    defineModel({
      problem: packets,
      claims: claims.map((claim, at) => ({ id: `c${at}`, statement: "", ...claim })),
    }),
    { quick: true, draws: false, ...options },
  );

const lost = { label: "packets lost", of: ({ solution }) => solution.filter((slot) => slot === null).length };
const upper = { kind: "upper-bound", policy: greedy, domain: { evaluations: 300 } };

test("a search makes a claim's figure large, and a wrong figure can be the foil", async () => {
  const few = { ...upper, domain: { evaluations: 300, restrict: (requests) => requests.slice(0, 3) } };
  const all = { label: "packets", of: ({ instance }) => instance.requests.length };
  const [wrong, right] = await outcomesOf([
    { ...few, figure: lost, bound: 1 },
    { ...few, figure: lost, bound: 2, foil: all },
  ]);
  expect(wrong).toMatchObject({ verdict: "failed", measured: 2, figure: "packets lost" });
  expect(right).toMatchObject({ verdict: "consistent", foil: { policy: "packets", caught: true } });
  expect(measureOf(right)).toBe("packets lost: at worst 2; claimed at most 2");
});

test("an input can be kept as a scenario", async () => {
  const input = {
    name: "two",
    requests: [
      { release: 0, deadline: 0, weight: 3 },
      { release: 0, deadline: 1, weight: 4 },
    ],
  };
  const claim = { ...upper, domain: "these inputs", bound: 1.7, scenarios: [{ input }] };
  expect(await outcomesOf([claim, { ...claim, policy: edfAlpha }])).toMatchObject([
    { verdict: "failed", measured: 7 / 4, where: "two, seed 1" },
    { verdict: "consistent", measured: 1 },
  ]);
});

test.each([
  [{ foil: lost }, "only a claim with a figure"],
  [{ figure: lost, additive: () => 1 }, "no additive term"],
  [{ figure: { label: "x" } }, "figure.of"],
  [{ scenarios: [{ input: { requests: [{ release: 0 }] } }] }, /scenarios\[0\].*requests\[0\]/],
  [{ scenarios: [{ input: { requests: [] }, trials: 2 }] }, "trials"],
])("the claim with %j is refused", (fields, message) =>
  expect(outcomesOf([{ ...upper, bound: 2, ...fields }])).rejects.toThrow(message),
);

test("quoted claims say why, and are counted by their causes", async () => {
  const quoted = { kind: "quoted", bound: 1 };
  const needs = { file: "table.txt", claim: () => ({ statement: "", ...upper, bound: 2 }) };
  const claims = [
    quoted,
    { ...quoted, cause: "nothing to run", reason: "It is a remark" },
    { ...quoted, needs },
  ];
  const outcomes = await outcomesOf(claims);
  expect(tally(outcomes)[0]).toContain(
    "3 quoted (not run: 1 not reconstructed, 1 with nothing to run, 1 in need of a file)",
  );
  expect(groundsOf(outcomes[1])).toEqual(["It has nothing to run.", "It is a remark."]);

  const folder = folderWith({ "table.txt": "", "table (1).TXT": "", "other.csv": "" });
  for (const input of [folder, join(folder, "table (1).TXT")])
    expect((await outcomesOf(claims, { input }))[2]).toMatchObject({ claim: "c2", verdict: "consistent" });
  await expect(outcomesOf(claims, { input: join(folder, "other.csv") })).rejects.toThrow(
    "c2 needs table.txt",
  );
  await expect(outcomesOf([quoted], { input: folder })).rejects.toThrow("none of these claims needs a file");
});

test.skipIf(!hasData)("Son of Harmonic is refused another table than its own", () =>
  expect(reproduce("bin-packing", { input: join(DATA, "extreme-harmonic", "1.583.vp") })).rejects.toThrow(
    "this table is for the ratio 1.583",
  ),
);

test("the lemmas on tight jobs find the layers and the critical pairs of a chain", () => {
  // Windows of 1, 2, 4 and 8 with the laxities 1/2, 1, 2 and 4. All four cover [0, 1], and the outer three cover [0, 2].
  const chain = [1, 2, 4, 8].map((deadline) => ({ release: 0, size: deadline / 2, deadline }));
  expect([2, 4, 5].map((layers) => leastShrinking(chain, layers))).toEqual([1 / 2, 1 / 8, 0]);
  expect([1 / 4, 1 / 2, 0.99].map((beta) => deepestPair(chain, beta))).toEqual([4, 3, 2]);
  expect(deepestAllowed(1, 1 / 2, 1 / 64)).toBe(2 * 4 * 8 + 4);
  expect([1, 2].map((m) => enoughMachines(m, 1 / 2))).toEqual([76, 168]);
  expect([1, 2, 10].map((m) => enoughMachines(m, 15 / 16))).toEqual([20, 40, 240]);
});

test("the skyline's cover takes the highest colours first, or it misses one", () => {
  // A row of nine unit intervals, and a second colour on the second. Its hat clears those from the fifth on.
  const requests = [...Array(9).keys(), 1].map((start) => ({ start, end: start + 1 }));
  const run = { instance: { requests }, solution: [...Array(9).fill(1), 2] };
  expect([highestFirst.of(run), leftFirst.of(run)]).toEqual([3, Infinity]);
});
