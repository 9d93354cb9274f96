import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  certificateAdversary,
  definePolicy,
  loadModel,
  run,
  solveGame,
  verifyCertificate,
} from "../../src/index.js";
import { folderWith, hindsight, ROOT } from "../helpers.js";

const packets = (...pairs) => pairs.map(([deadline, weight]) => ({ release: 0, deadline, weight }));
const windows = (...pairs) => pairs.map(([release, length]) => ({ release, length }));

/** A policy for each model that makes any legal decision, at random. */
const ERRATIC = {
  "bin-packing": ({ setup, random }) => {
    const loads = [];
    return ({ size }) => {
      const bin = random.pick(
        [...loads, 0].flatMap((load, index) => (load + size <= setup.capacity ? [index] : [])),
      );
      loads[bin] = (loads[bin] ?? 0) + size;
      return bin;
    };
  },
  packets:
    ({ random }) =>
    ({ pending }) =>
      random.pick([...pending, ...pending, null]),
  intervals:
    ({ random, setup }) =>
    ({ freeMachine }) =>
      freeMachine(random.int(0, setup.machines)),
};

describe.each([
  [
    "bin-packing",
    { setup: { capacity: 420 }, moves: [61, 141, 211].map((size) => ({ size })), depth: 18 },
    5 / 3,
  ],
  ["bin-packing", { moves: [{ size: 0.49 }, { size: "51/100" }], depth: 4 }, 3 / 2],
  [
    "packets",
    { setup: { span: 2 }, moves: packets([0, 1], [1, 1], [0, 2], [1, 2], [0, 5], [1, 5]), depth: 5 },
    3 / 2,
  ],
  // Sending the urgent packet first meets a last one, 6 against 5; not sending it gives 5 against 4.
  ["packets", { setup: { lookahead: 1 }, moves: packets([0, 1], [1, 2], [0, 2]), depth: 4 }, 6 / 5],
  ["intervals", { setup: { failures: 1 }, moves: windows([0, 4], [1, 1], [3, 3], [5, 2]), depth: 4 }, 2],
  ["intervals", { setup: { failures: 3 }, moves: windows([0, 4], [1, 1], [2, 1], [3, 1]), depth: 4 }, 3],
])("a game of %s (%#)", async (id, game, value) => {
  const { problem, policies } = await loadModel(id);
  const solved = await solveGame(problem, game);
  const certificate = JSON.parse(JSON.stringify(solved.certificate));

  test(`has the value ${value}, and its certificate proves it`, () => {
    expect([solved.value, solved.exact]).toEqual([value, true]);
    expect(verifyCertificate(problem, certificate)).toMatchObject({ valid: true, value });
  });

  test("its certificate forces that on real policies, however erratic", async () => {
    const adversary = certificateAdversary(problem, certificate);
    const erratic = definePolicy(problem, { name: "erratic", create: ERRATIC[id] });
    const opponents = [
      ...policies.filter((policy) => !policy.requires(certificate.game.setup)),
      ...new Array(40).fill(erratic),
    ];
    for (const [seed, policy] of opponents.entries()) {
      expect((await run({ problem, policy, adversary, seed })).ratio.lower).toBeGreaterThanOrEqual(
        value - 1e-12,
      );
    }
  });

  test("no branch can be removed, no leaf altered, and the value not raised", () => {
    const refuses = (changes) =>
      expect(verifyCertificate(problem, { ...certificate, ...changes }).valid).toBe(false);
    refuses({ value: value * 1.001 });
    for (const [key, instruction] of Object.entries(certificate.strategy)) {
      const { [key]: _, ...others } = certificate.strategy;
      refuses({ strategy: others });
      const altered =
        "turn" in instruction
          ? [{ turn: 1e6 }]
          : [
              { ...instruction, value: instruction.value + 1 },
              { ...instruction, offline: instruction.offline.slice(1) },
            ];
      for (const wrong of altered) refuses({ strategy: { ...others, [key]: wrong } });
    }
  });
});

test("when the time is up the value is marked as a lower bound, and its certificate holds", async () => {
  const { problem } = await loadModel("bin-packing");
  const game = {
    setup: { capacity: 100 },
    moves: [11, 17, 26, 34, 41, 51].map((size) => ({ size })),
    depth: 40,
  };
  const { exact, certificate } = await solveGame(problem, game, { timeLimit: 0.05 });
  expect([exact, verifyCertificate(problem, certificate).valid]).toEqual([false, true]);
});

test("a certificate of format 1 verifies and plays, and with a line missing it is refused", () => {
  const text = readFileSync(join(ROOT, "test/fixtures/certificate-format-1.json"), "utf8");
  const folder = folderWith({ "whole.json": text, "cut.json": text.split("\n").toSpliced(3, 1).join("\n") });
  expect(hindsight("verify whole.json --json", folder)).toMatchObject({
    status: 0,
    rows: [{ valid: true, value: 1.5 }],
  });
  expect(
    hindsight("run packets --adversary whole.json --policy greedy --json", folder).rows[0].ratio.lower,
  ).toBe(1.5);
  expect(hindsight("verify cut.json", folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/refused: .* has no answer/),
  });
});

test.each([
  [
    "bin-packing",
    { moves: [{ size: 2 }], depth: 3 },
    /game.json:3: moves\[0\]: size 2 exceeds the capacity 1/,
  ],
  [
    "intervals",
    { moves: [{ release: 0, length: 1, fails: true }], depth: 1 },
    /moves\[0\]: at most 0 intervals may fail/,
  ],
  ["bin-packing", { moves: [] }, /depth: is missing/],
  ["line-tsp", { moves: [], depth: 1 }, /its games cannot be solved/],
])("a bad game is bad input (%#)", (id, game, message) => {
  expect(hindsight(`solve ${id} --input game.json`, folderWith({ "game.json": game }))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
