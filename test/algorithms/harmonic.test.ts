import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import {
  binPacking,
  extremeHarmonic,
  harmonicPlusPlus,
  mediumLarge,
  refinedHarmonic,
  superHarmonic,
  uniform,
} from "../../src/models/bin-packing/index.js";
import { certify } from "../../src/problems/bin-packing/harmonic/certify.js";
import { loadTable } from "../../src/problems/bin-packing/harmonic/tables.js";
import { DATA, folderWith, hasData, hindsight } from "../helpers.js";

const play = (policy, adversary, setup = undefined) =>
  run({ problem: binPacking, policy, adversary, setup, timeLimit: 0 });
const batches = (...pairs) => pairs.flatMap(([count, size]) => new Array(count).fill({ size }));

test.each([
  ["refined-harmonic", "373/228"],
  ["modified-harmonic", "538/333"],
  ["extreme-harmonic", "1583/1000"],
])("the weights of %s prove %s", (name, ratio) => {
  expect(certify(loadTable(name)).ratio.toFraction()).toBe(ratio);
});

test("the two tables in Seiden's framework prove their published ratios", () => {
  expect(certify(loadTable("harmonic-plus-plus")).ratio.valueOf()).toBeCloseTo(1.58879, 5);
  expect(certify(loadTable("super-harmonic")).ratio.valueOf()).toBeCloseTo(1.5883967, 7);
});

test("refined-harmonic keeps every seventh item over 1/3 for an item over 1/2", async () => {
  const { solution } = await play(refinedHarmonic, batches([7, 0.35], [2, 0.55]));
  expect(solution).toEqual([0, 0, 1, 1, 2, 2, 3, 3, 4]);
});

test("on medium and then large items, Harmonic++ uses 1906 bins and Extreme Harmonic under 1.45 times 1200", async () => {
  expect((await play(harmonicPlusPlus, mediumLarge)).value).toBe(1906);
  expect((await play(extremeHarmonic, mediumLarge)).ratio.upper).toBeLessThan(1.45);
});

test("extreme-harmonic leaves the smallest of a group alone, whichever came when", async () => {
  // Six provisional items make a group here. The large item fits beside the smallest only.
  const sizes = [333_400, 333_390, 333_340, 333_380, 333_370, 333_360];
  const { solution } = await play(
    extremeHarmonic,
    [...sizes, 666_660].map((size) => ({ size })),
    { capacity: 1e6 },
  );
  expect(solution.at(-1)).toBe(solution[2]);
});

test.each([superHarmonic, extremeHarmonic])(
  "$name stays legal on long mixed inputs, and within its ratio",
  async (policy) => {
    for (const [low, high] of [
      [0, 1],
      [0.3, 0.7],
      [0.1, 0.42],
    ]) {
      const { ratio } = await play(policy, uniform.with({ n: 10_000, low, high }), { capacity: 100_000 });
      expect(ratio.upper).toBeLessThan(1.583);
    }
  },
);

// A table of four types: sand up to 1/4, and one red space.
const small =
  "Goal:2\nRedSpace:0;2 / 5;\nDualSolutionY3:none;1 / 2;\nTypes: [size, red fraction, bluefit, redfit, needs, leaves]\n3 / 5;0;2;0;0;0\n1 / 2;0;1;0;0;1\n2 / 5;0;2;0;0;0\n1 / 3;1 / 7;2;1;1;0\n1 / 4;0;3;0;0;0\n";

test.each([
  [small, 0, /^$/],
  [small.replace("Goal:2", "Goal:3 / 2"), 1, /refused: .* above the claimed 3\/2/],
  [small.replace("1 / 2;0;1;0;0;1", "1 / 2;0;2;0;0;1"), 2, /a.vp:6: bluefit is 2, but the sizes make it 1/],
  [small.replace("1 / 7;2;1", "1 / 7;2;2"), 2, /a.vp:8: redfit red items must fit/],
  [small.replace("1 / 7", "x"), 2, /a.vp:8: "x" is no fraction/],
])("verify judges a table (%#)", (text, status, message) => {
  const result = hindsight("verify a.vp", folderWith({ "a.vp": text }));
  expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
});

describe.skipIf(!hasData)("the authors' tables", () => {
  const file = (name) => join(DATA, "extreme-harmonic", `${name}.vp`);

  test.each([
    ["1.5888", 1.5887939],
    ["1.5884", 1.5883967],
    ["1.583", 1.583],
    ["1.5813", 1.5813],
  ])("%s.vp proves %d", (name, ratio) => {
    const table = loadTable(file(name));
    const proved = certify(table).ratio;
    expect(proved.lte(table.goal)).toBe(true);
    expect(proved.valueOf()).toBeCloseTo(ratio, 7);
  });

  test("a goal lowered by a millionth is refused", () => {
    const lowered = readFileSync(file("1.583"), "utf8").replace(/Goal:.*/, "Goal:1582999 / 1000000");
    expect(hindsight("verify a.vp", folderWith({ "a.vp": lowered })).status).toBe(1);
  });

  test("Son of Harmonic packs 1200 medium and 1200 large items into 1700 bins, or 1200 in the other order", async () => {
    const son = extremeHarmonic.with({ table: file("1.5813") });
    const [medium, large] = [
      [1200, "10000003/30000000"],
      [1200, "19999997/30000000"],
    ];
    expect((await play(son, batches(medium, large))).value).toBe(1700);
    expect((await play(son, batches(large, medium))).value).toBe(1200);
  });

  test("a table runs only in its own framework, and the built-in Harmonic++ packs as the file does", async () => {
    await expect(play(superHarmonic.with({ table: file("1.583") }), [{ size: 1 }])).rejects.toThrow(
      /for extreme-harmonic:table=/,
    );
    const input = uniform.with({ n: 5000, low: 0, high: 1 });
    const [builtIn, read] = await Promise.all(
      [harmonicPlusPlus, superHarmonic.with({ table: file("1.5888") })].map((policy) =>
        play(policy, input, { capacity: 1e6 }),
      ),
    );
    expect(read.solution).toEqual(builtIn.solution);
  });
});
