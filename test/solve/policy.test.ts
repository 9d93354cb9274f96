// The second half of a value: the policy that keeps to it.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  certificateAdversary,
  defineProblem,
  run,
  solve,
  tablePolicy,
  verify,
  verifyCertificate,
} from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { graphColoring } from "../../src/models/graph-coloring/index.js";
import { intervals } from "../../src/models/intervals/index.js";
import { packets } from "../../src/models/packets/index.js";
import { testing } from "../../src/models/testing/index.js";
import { forAll, permutations } from "../helpers.js";
import { everyInput, machines, SYMMETRY, sized, stored, twoBounded, windows, worstRun } from "./games.js";

const packing = { setup: { capacity: 10 }, moves: sized(2, 4, 6), depth: 4 };
const threeMachines = { setup: { count: 3 }, moves: sized(1, 3), depth: 5 };
const path = {
  vertices: 4,
  edges: [
    [0, 1],
    [1, 2],
    [2, 3],
  ],
};
const failing = (game) =>
  everyInput({
    moves: game.moves.flatMap((move) => [move, { ...move, fails: true }]),
    depth: game.depth,
  }).filter((requests) => requests.filter(({ fails }) => fails).length <= 1);

describe.each([
  ["hand-written rules", binPacking, packing, 3 / 2],
  ["a replayed referee", defineProblem({ ...binPacking, game: undefined }), packing, 3 / 2],
  ["a step problem", machines(), { moves: sized(1, 2), depth: 4 }, 3 / 2],
  [
    "a step problem with symmetry",
    machines(SYMMETRY),
    { setup: { count: 3 }, moves: sized(1, 2), depth: 5 },
    3 / 2,
  ],
  // Two tests that both find the limit cost 10 against 6. To run a job untested may cost twice the optimum.
  ["secrets", testing, { moves: [0, 2].map((size) => ({ limit: 2, size })), depth: 2 }, 5 / 3],
  [
    "failures",
    intervals,
    { setup: { failures: 1 }, moves: windows([0, 4], [1, 1], [3, 3], [5, 2]), depth: 4 },
    2,
    failing,
  ],
])("the policy of a game with %s", async (_, problem, game, value, inputsOf = everyInput) => {
  const solved = await solve({ problem, ...game, withPolicy: true });
  const table = stored(solved.policy);

  test(`keeps to ${value}, by verify and on every input`, async () => {
    expect([solved.value, table.value]).toEqual([value, value]);
    expect(await verify({ problem, certificate: table })).toMatchObject({ valid: true, value });
    expect(await worstRun(problem, tablePolicy(problem, table), game.setup, inputsOf(game))).toBe(value);
  });

  test("meets the adversary's certificate at exactly that", async () => {
    const adversary = certificateAdversary(problem, solved.certificate);
    expect((await run({ problem, policy: tablePolicy(problem, table), adversary })).ratio.lower).toBe(value);
  });

  test("is refused with a lower value, a deeper game, or any reply missing", async () => {
    const isValid = async (changes) =>
      (await verify({ problem, certificate: { ...table, ...changes } })).valid;
    expect(await isValid({ value: value - 1e-6 })).toBe(false);
    expect(await isValid({ game: { ...table.game, depth: game.depth + 1 } })).toBe(false);
    for (const [at, line] of [...table.lines.entries()]
      .filter(([, { replies }]) => replies.length > 0)
      .slice(0, 15))
      expect(
        await isValid({ lines: table.lines.with(at, { ...line, replies: line.replies.slice(1) }) }),
      ).toBe(false);
  });
});

test("a changed decision is accepted exactly if the policy then still keeps to the value on every input", async () => {
  const [problem, game] = [machines(), { moves: sized(1, 2), depth: 3 }];
  // A table of all positions, so that any decision has a line to go to.
  const lines = [{ key: "", replies: [], turns: [], loads: [0, 0] }];
  const options = [];
  for (const [at, line] of lines.entries())
    for (const turn of line.turns.length < game.depth ? [0, 1] : []) {
      const both = [0, 1].map((machine) => {
        const [turns, loads] = [
          [...line.turns, turn],
          line.loads.with(machine, line.loads[machine] + turn + 1),
        ];
        const key = `${turns} ${JSON.stringify({ loads })}`;
        return (
          lines.findIndex((each) => each.key === key) + 1 || lines.push({ key, replies: [], turns, loads })
        );
      });
      const lighter = line.loads[0] <= line.loads[1] ? 0 : 1;
      line.replies.push([turn, both[lighter]]);
      options.push([at, turn, both[1 - lighter]]);
    }
  const { policy } = await solve({ problem, ...game, withPolicy: true });
  const verdicts = [];
  for (const [at, turn, other] of options) {
    const changed = lines.map(({ key, replies }, place) => ({
      key,
      replies: place === at ? replies.with(turn, [turn, other]) : replies,
    }));
    const table = { ...policy, lines: changed };
    const worst = await worstRun(problem, tablePolicy(problem, table), {}, everyInput(game));
    verdicts.push((await verify({ problem, certificate: table })).valid);
    expect(verdicts.at(-1)).toBe(worst <= 3 / 2);
  }
  expect(new Set(verdicts)).toEqual(new Set([true, false]));
});

test.each([
  [
    (lines) => lines.with(0, { key: "", replies: [[0, 9999]] }),
    /lines\[0\].replies\[0\]: there is no line 9999/,
  ],
  [(lines) => lines.with(0, { key: "", replies: [[0, 1]] }), /no legal decision leads to ""/],
  [
    (lines) => lines.with(0, { key: "", replies: [[0, [[2, "1"]]]] }),
    /only a randomized policy has probabilities/,
  ],
  [(lines) => lines.with(0, { ...lines[0], key: "other" }), /the first line must have the key of the start/],
  [(lines) => [...lines, lines[1]], /an earlier line has the same/],
])("a table that makes no sense is refused, with the place (%#)", async (spoil, reason) => {
  const problem = machines();
  const { policy } = await solve({ problem, ...threeMachines, depth: 2, withPolicy: true });
  const certificate = { ...policy, lines: spoil(policy.lines) };
  expect(await verify({ problem, certificate })).toMatchObject({
    valid: false,
    reason: expect.stringMatching(reason),
  });
  expect(verifyCertificate(problem, policy).reason).toMatch(/this is a policy, which verify checks/);
});

test.each([0, 1])(
  "packets may start late, pause, come in any order and be too many, with lookahead %i",
  async (lookahead) => {
    const moves = twoBounded([0, 1], [1, 2], [0, 2]);
    const { value, policy } = await solve({
      problem: packets,
      setup: { lookahead },
      moves,
      depth: 4,
      withPolicy: true,
    });
    expect(value).toBeGreaterThan(1);
    const packet = fc
      .tuple(fc.constantFrom(0, 1, 1, 2, 2, 3, 9), fc.constantFrom(...moves))
      .map(([slot, { deadline, weight }]) => ({ release: slot, deadline: slot + deadline, weight }));
    const player = tablePolicy(packets, policy);
    await forAll(400, fc.array(packet, { maxLength: 4, size: "max" }), async (requests) => {
      expect(await worstRun(packets, player, { lookahead }, [requests])).toBeLessThanOrEqual(value);
    });
  },
);

test("a path of four vertices gets three colours at most, in every order", async () => {
  const { policy } = await solve({ problem: graphColoring, setup: path, withPolicy: true });
  const colours = [];
  for (const order of permutations([0, 1, 2, 3])) {
    const adversary = order.map((vertex) => ({ vertex }));
    colours.push(
      (
        await run({
          problem: graphColoring,
          policy: tablePolicy(graphColoring, policy),
          adversary,
          setup: path,
        })
      ).value,
    );
  }
  expect(Math.max(...colours)).toBe(3);
});

test("sizes may be written in another unit, and an input outside the game is still packed", async () => {
  const game = { moves: sized(0.25, 0.5, 0.75), depth: 4 };
  const { value, policy } = await solve({ problem: binPacking, ...game, withPolicy: true });
  const player = tablePolicy(binPacking, policy);
  expect(await worstRun(binPacking, player, {}, everyInput(game))).toBe(value);
  const outside = await run({
    problem: binPacking,
    policy: player,
    adversary: sized(0.5, 0.3, 0.2, 0.9, 0.1, 0.6),
  });
  expect(outside.value).toBe(3);
});

test("under another setup it does not play", async () => {
  const problem = machines();
  const { policy } = await solve({ problem, ...threeMachines, depth: 2, withPolicy: true });
  await expect(run({ problem, policy: tablePolicy(problem, policy), adversary: sized(1) })).rejects.toThrow(
    /the setup of its game/,
  );
});

test("a guarantee is measured against what the optimum has proved, not against its best solution", async () => {
  const { policy } = await solve({ problem: binPacking, ...packing, withPolicy: true });
  const optimum = (...all) => ({ ...binPacking.optimum(...all), bound: Math.min(1, all[0].requests.length) });
  const problem = defineProblem({ ...binPacking, optimum });
  expect((await verify({ problem, certificate: policy })).reason).toMatch(/only held to [2-4]$/);
  const solved = await solve({ problem, ...packing, withPolicy: true });
  expect([solved.exact, solved.reason, solved.policy]).toEqual([
    false,
    expect.stringMatching(/not proved/),
    undefined,
  ]);
});
