// How a game is searched: bounds, deepening and shortcuts.
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkModel, defineProblem, solve, verify, verifyCertificate } from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { forAll } from "../helpers.js";
import { machines, SYMMETRY, sized, stored } from "./games.js";

const yao = { problem: binPacking, setup: { capacity: 420 }, moves: sized(61, 141, 211), depth: 18 };

/** Minimax with nothing left out. */
function plainValue(count, sizes, depth, loads = Array(count).fill(0), sent = []) {
  const best = (rest, own) =>
    rest.length === 0
      ? Math.max(...own)
      : Math.min(...own.map((load, at) => best(rest.slice(1), own.with(at, load + rest[0]))));
  const after = (size) =>
    Math.min(
      ...loads.map((load, at) =>
        plainValue(count, sizes, depth - 1, loads.with(at, load + size), [...sent, size]),
      ),
    );
  return Math.max(
    sent.length ? Math.max(...loads) / best(sent, Array(count).fill(0)) : 1,
    ...(depth > 0 ? sizes.map(after) : []),
  );
}

test("from state to state, with symmetry, and by the referee, the value is that of plain minimax", () =>
  forAll(
    15,
    fc.uniqueArray(fc.integer({ min: 1, max: 7 }), { minLength: 2, maxLength: 3 }),
    async (sizes) => {
      const replayed = defineProblem({ ...machines(), decisions: () => [0, 1] });
      for (const problem of [machines(), machines(SYMMETRY), replayed]) {
        const { value, exact, certificate } = await solve({ problem, moves: sized(...sizes), depth: 4 });
        expect([value, exact]).toEqual([plainValue(2, sizes, 4), true]);
        expect(verifyCertificate(problem, stored(certificate))).toMatchObject({ valid: true, value });
      }
    },
  ));

test("a bound is forced up to the value, and not beyond", async () => {
  const forced = await solve({ ...yao, bound: 5 / 3, withPolicy: true });
  expect(forced).toMatchObject({ holds: true, value: 5 / 3, fraction: "5/3", exact: false });
  expect(forced.policy).toBeUndefined();
  const beyond = await solve({ ...yao, depth: 9, bound: 1.6, withPolicy: true });
  expect([beyond.holds, beyond.exact]).toEqual([false, false]);
  const { valid, value } = await verify({ certificate: beyond.policy });
  expect([valid, value < 1.6]).toEqual([true, true]);
  await expect(solve({ ...yao, bound: -1 })).rejects.toThrow(/the bound must be a positive number/);
});

test("a bound that the time did not suffice for is open, and not lost", async () => {
  expect(await solve({ ...yao, bound: 5 / 3, timeLimit: 0 })).toMatchObject({
    holds: null,
    reason: "the time ran out",
  });
});

test("a deep game that is cut short proves what a shallow one does", async () => {
  // The first moves lead far away from the four items that force 3/2.
  const game = {
    problem: binPacking,
    setup: { capacity: 1000 },
    moves: sized(13, 17, 23, 29, 490, 510),
    depth: 60,
  };
  const stop = new AbortController();
  const onProgress = ({ positions }) => positions > 6000 && stop.abort();
  const solved = await solve({ ...game, signal: stop.signal, onProgress });
  expect(solved).toMatchObject({ exact: false, reason: "the search was interrupted" });
  expect(solved.value).toBeGreaterThanOrEqual(3 / 2);
  expect(Object.keys(solved.certificate.strategy).length).toBeLessThan(100);
});

test("a sound bound of a step problem cuts the search, and keeps the value", async () => {
  const game = { setup: { count: 3 }, moves: sized(1, 3, 6), depth: 7 };
  // The lightest machine could take all that is left, and the optimum is at least the mean load so far.
  const holds = ({ loads }, ratio, { moves, left }) =>
    Math.max(...loads, Math.min(...loads) + left * moves.at(-1).size) <=
    (ratio * (loads[0] + loads[1] + loads[2])) / 3;
  const [plain, cut] = [
    await solve({ problem: machines(SYMMETRY), ...game }),
    await solve({ problem: machines({ ...SYMMETRY, holds }), ...game }),
  ];
  expect([cut.fraction, cut.exact, cut.positions < plain.positions]).toEqual(["5/3", true, true]);
});

const lying = (lies) =>
  defineProblem({
    ...binPacking,
    game: {
      rules(spec) {
        const rules = binPacking.game.rules(spec);
        return { ...rules, shortcuts: { ...rules.shortcuts, ...lies } };
      },
    },
  });
const halves = { setup: { capacity: 100 }, moves: sized(49, 51), depth: 4 };

test.each([
  ["a bound that is too low", { holds: ({ items }, ratio) => ratio >= 1 && items.members.length > 0 }],
  ["a turn left out", { turns: ({ items }) => (items.members.length < 4 ? [51] : []) }],
  ["a value that is too high", { value: ({ bins }) => 2 * bins }],
  ["positions that are not alike", { id: ({ items }) => items.members.length }],
])("%s gets no certificate written, and verify does not ask", async (_, lies) => {
  const problem = lying(lies);
  await expect(solve({ problem, ...halves, withPolicy: true })).rejects.toThrow(
    /a key or a shortcut in the games of bin-packing is wrong/,
  );
  const { certificate, policy } = await solve({ problem: binPacking, ...halves, withPolicy: true });
  for (const [honest, value] of [
    [certificate, 2],
    [policy, 1],
  ]) {
    expect((await verify({ problem, certificate: honest })).valid).toBe(true);
    expect((await verify({ problem, certificate: { ...honest, value } })).valid).toBe(false);
  }
});

test("a win in a narrower game counts, and a loss does not", async () => {
  const within = (sizes) => ({
    turns: ({ items }) => (items.members.length < 18 ? sizes(items.members) : []),
  });
  const ascending = within(([largest = 0]) => [61, 141, 211].filter((size) => size >= largest));
  const [plain, narrowed, misled] = await Promise.all(
    [[], [ascending], [within(() => [61])]].map((narrower) =>
      solve({ ...yao, problem: lying({ narrower }), bound: 5 / 3 }),
    ),
  );
  expect([plain.holds, narrowed.holds, misled.holds]).toEqual([true, true, true]);
  expect(narrowed.positions).toBeLessThan(plain.positions);
  expect(verifyCertificate(binPacking, stored(narrowed.certificate)).valid).toBe(true);
});

test("check passes keys and shortcuts that are right", async () => {
  const instances = [sized(1, 1, 2), sized(1, 3, 3)].map((requests) => ({ requests }));
  const findings = await checkModel(machines(SYMMETRY), { instances });
  expect(findings.filter(({ check }) => check === "games" || check === "order")).toMatchObject([
    { verdict: "passed" },
    { verdict: "passed" },
  ]);
});

test.each([
  [
    "games",
    /key, holds or isOrderFree is wrong/,
    machines({ key: ({ loads }) => Math.min(...loads) > 0, optimum: machines().optimum.bind(machines()) }),
  ],
  ["games", /key, holds or isOrderFree is wrong/, machines({ holds: (_, ratio) => ratio >= 1 })],
  ["games", /a shortcut is wrong/, lying({ holds: (_, ratio) => ratio >= 1 }), { capacity: 4 }],
  [
    "order",
    /isOrderFree is wrong/,
    machines({
      isOrderFree: true,
      step: ({ loads, size }, at) => ({ loads: loads.with(at, 2 * loads[at] + size) }),
    }),
  ],
])("check finds the mistake in %s (%#)", async (check, detail, problem, setup = {}) => {
  const instances = [sized(1, 1, 2), sized(1, 3, 2, 4), sized(1, 1, 3, 3), sized(4, 3, 2, 1)].map(
    (requests) => ({ setup, requests }),
  );
  expect((await checkModel(problem, { instances })).find((finding) => finding.check === check)).toMatchObject(
    {
      verdict: "failed",
      detail: expect.stringMatching(detail),
    },
  );
});
