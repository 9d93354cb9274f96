import { expect, test } from "vitest";
import { defineAdversary, definePolicy, findOptimum, parseInstance, run, solve } from "../../src/index.js";
import { firstFit, binPacking as problem } from "../../src/models/bin-packing/index.js";

const setup = { capacity: 100 };
const item = (size, fine) => ({ size, ...(fine && { fine }) });
const moves = (...all) =>
  defineAdversary(problem, {
    name: "moves",
    adaptive: true,
    setup: () => setup,
    *play() {
      for (const move of all) yield move;
    },
  });

test.each([
  [[item(50), item(50, "under")], true],
  [[item(50), item(50, "small")], false],
  [[item(25, "small"), item(25, "small"), item(50, "under")], true],
  [[item(25, "under"), item(25, "under"), item(50, "large")], false],
  [[item(49, "large"), item(50, "large")], true],
  [[item(51, "under"), item(50, "under")], false],
])("the exact sizes %j share a bin: %s", (requests, fits) => {
  const check = () =>
    problem.check(
      { setup, requests },
      requests.map(() => 0),
      "offline",
    );
  if (fits) expect(check()).toBe(1);
  else expect(check).toThrow("exceeds its capacity");
});

test("a policy sees the same whichever way an open part is fixed", async () => {
  const seen = [];
  const policy = definePolicy(problem, {
    name: "watcher",
    create:
      () =>
      ({ size, loads }) => {
        seen.push([size, loads]);
        return 0;
      },
  });
  for (const fine of ["small", "large"]) {
    const adversary = moves(item(20, "open"), { reveal: { fine } }, item(30, "under"));
    expect((await run({ problem, policy, adversary })).instance.requests).toEqual([
      item(20, fine),
      item(30, "under"),
    ]);
  }
  const once = [
    [21, []],
    [30, [21]],
  ];
  expect(seen).toEqual([...once, ...once]);
});

test.each([
  ["rounding must hide no move", item(50, "small"), item(50, "under")],
  ["rounding must hide no move", item(49, "large"), item(50, "open"), { reveal: { fine: "large" } }],
  ["revealed in the next move", item(10, "open"), item(10)],
  ["revealed in the next move", item(10, "open")],
  ["only a fine part that was left open", item(10, "small"), { reveal: { fine: "large" } }],
  ["a reveal must be", item(10, "open"), { reveal: { fine: "under" } }],
  ['open after one that is "under"', item(10, "under"), item(10, "open")],
  ["whole capacity and whole sizes", item(10, "small"), item(0.5)],
  ["whole capacity and whole sizes", item(0.5), item(10, "small")],
  ["exceed the capacity", item(100, "small")],
])("an adversary is refused: %s", (rule, ...all) =>
  expect(run({ problem, policy: firstFit, adversary: moves(...all) })).rejects.toThrow(rule),
);

test("an instance leaves no part open, and a game has none", async () => {
  expect(() => parseInstance(problem, { setup, requests: [item(1), item(1, "open")] })).toThrow(
    /requests\[1\].*adaptive/,
  );
  expect(() => parseInstance(problem, { setup, requests: [item(1, "small"), item(0.5)] })).toThrow(
    "whole sizes",
  );
  await expect(solve({ problem, setup, moves: [item(50, "small")], depth: 2 })).rejects.toThrow("fine part");
});

test("the optimum's interval holds the true one where fine parts decide it", async () => {
  for (const [fine, bins] of [
    ["small", 1],
    ["large", 2],
  ]) {
    const instance = parseInstance(problem, { setup, requests: [item(50, fine), item(50, "under")] });
    const { lower, upper } = await findOptimum(problem, instance);
    expect([lower <= bins, bins <= upper]).toEqual([true, true]);
  }
});
