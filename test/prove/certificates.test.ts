// Each part of a certificate is spoilt in turn, and `verify` must say what is wrong.
import { describe, expect, test } from "vitest";
import { defineModel, prove, verify } from "../../src/index.js";
import { binPacking, nextFit } from "../../src/models/bin-packing/index.js";
import { automaton, lettersOf, lru, pages, paging, pagingWith, problemOf, stored } from "./problems.js";

function spoiling(options, cases) {
  const { problem } = options;
  let proved = null;
  const fresh = async () => {
    proved ??= prove(options);
    return stored((await proved).certificate);
  };
  test("is valid as it is", async () => {
    const certificate = await fresh();
    expect(await verify({ problem, certificate })).toMatchObject({
      valid: true,
      exact: certificate.fraction,
    });
  });
  test.each(cases)("is refused with %s", async (_, spoil, reason) => {
    const certificate = await fresh();
    spoil(certificate);
    expect(await verify({ problem, certificate })).toMatchObject({
      valid: false,
      reason: expect.stringMatching(reason),
    });
  });
  return fresh;
}

const set = (fields) => (certificate) => Object.assign(certificate, fields);

describe("the certificate of LRU", () => {
  const fresh = spoiling({ problem: paging, policy: lru, moves: pages(3) }, [
    ["a lowered ratio", set({ fraction: "199/100", strict: "199/100" }), /breaks the inequality/],
    ["a raised ratio", set({ fraction: "3", strict: "3" }), /worst cycle does not have the ratio 3/],
    ["a lowered strict ratio", set({ strict: "3/2" }), /no potentials for the ratio 3\/2/],
    ["a lowered constant", set({ constant: "-1" }), /give the constant 0/],
    [
      "an infinite ratio",
      set({ fraction: "inf", strict: "inf", constant: "inf" }),
      /does not have the ratio inf/,
    ],
    [
      "a dropped pair of states",
      ({ potentials: { rows } }) => rows.at(-1).fill(null),
      /states that have no potential/,
    ],
    [
      "potentials below 0",
      ({ potentials }) =>
        (potentials.rows = potentials.rows.map((row) =>
          row.map((entry) => (entry === null ? null : entry - 1)),
        )),
      /too low for the input to end/,
    ],
    ["a dropped state of the policy", ({ table }) => table.rows.pop(), /there is no state/],
    ["a dropped offline state", ({ offline }) => offline.at(-1).pop(), /which it leaves out/],
    [
      "offline states that are taken for one",
      ({ offline }) => offline[0].push(...offline.pop()),
      /do not behave alike/,
    ],
    [
      "a fault that costs nothing",
      ({ table }) => (table.arcs.find(([{ value }]) => value === "1")[0].value = "0"),
      /is worth 1, not 0/,
    ],
    [
      "a decision that is not legal",
      ({ table }) => (table.arcs[0][0].decision = 1),
      /a decision must be one of/,
    ],
    ["a cycle that is cut short", ({ witnesses }) => witnesses.cycle.pop(), /does not return/],
    ["a further move", ({ alphabet }) => alphabet.moves.push({ page: 3 }), /leaves out/],
    ["a ratio that is no fraction", set({ fraction: "two" }), /fraction: must be/],
  ]);

  test("is refused for another policy, whether that is given or is the model's of its name", async () => {
    const [certificate, other] = [
      await fresh(),
      automaton(
        paging,
        () => null,
        (_, { cache, page }) => [cache.includes(page) ? null : cache[0], null],
      ),
    ];
    const refused = { valid: false, reason: expect.stringContaining("its table is not that of policy") };
    expect(await verify({ problem: paging, certificate, policy: lru })).toMatchObject({ valid: true });
    expect(await verify({ problem: paging, certificate, policy: other })).toMatchObject(refused);
    const model = defineModel({ problem: paging, policies: [other] });
    expect(await verify({ problem: model, certificate: { ...certificate, listed: true } })).toMatchObject(
      refused,
    );
  });

  test("is refused if it was made where the offline side could not evict every page", async () => {
    const weak = pagingWith({ decisions: ({ cache, page }) => (cache.includes(page) ? [null] : [cache[0]]) });
    const first = automaton(
      weak,
      () => null,
      (_, { cache, page }) => [cache.includes(page) ? null : cache[0], null],
    );
    const { fraction, certificate } = await prove({ problem: weak, policy: first, moves: pages(3) });
    expect([fraction, (await verify({ problem: paging, certificate })).valid]).toEqual(["1", false]);
  });
});

describe("the certificate of the best policy for paging", () => {
  spoiling({ problem: paging, moves: pages(3) }, [
    ["a lowered ratio", set({ fraction: "3/2" }), /no policy with the ratio/],
    ["no adversary", set({ lower: undefined }), /no strategy that forces 2/],
    ["a dropped position", ({ lower }) => lower.positions.pop(), /has no answer to the reply/],
    [
      "a request that hits the cache",
      ({ lower }) => Object.assign(lower.positions[0], { letter: 0, next: 0 }),
      /may cost nothing/,
    ],
    [
      "a potential that is too low",
      ({ lower }) => (lower.positions[0].potential = "-5"),
      /escapes the ratio 2/,
    ],
    [
      "a work function that is too good",
      ({ lower }) => lower.workFunctions[1].fill("0"),
      /cannot be reached/,
    ],
    ["an end of the input", ({ lower }) => (lower.positions[0].letter = 3), /none of the game/],
  ]);
});

describe("the certificate of the best policy for ski rental", () => {
  const tables = {
    objective: "min",
    opening: 0,
    rules: [
      [
        [
          [1, 0],
          [3, 1],
        ],
      ],
      [[[0, 1]]],
    ],
  };
  const fresh = spoiling({ problem: problemOf(tables), moves: lettersOf(tables) }, [
    ["a lowered strict ratio", set({ strict: "3/2" }), /no policy with the strict ratio/],
    [
      "the strict ratio of buying at once",
      set({ strict: "3", strictUpper: undefined }),
      /escapes the ratio 3/,
    ],
  ]);
  test("has the ratio 0 with the price as its constant, and the strict ratio 2 − 1/B", async () => {
    expect(await fresh()).toMatchObject({ fraction: "0", constant: "3", strict: "5/3" });
  });
});

describe("the certificate of Next Fit", () => {
  spoiling(
    { problem: binPacking, policy: nextFit, setup: { capacity: 10 }, moves: [{ size: 1 }, { size: 5 }] },
    [
      ["a lowered ratio", set({ fraction: "8/5" }), /breaks the inequality/],
      ["a raised ratio", set({ fraction: "2" }), /cycles do not have the ratio/],
      ["weights that are too heavy", ({ weights }) => weights.fill("1/2"), /weighs more than 1/],
      ["a bin that is too full", ({ bins }) => bins[0].counts[1]++, /exceeds the capacity/],
      ["too few bins", ({ bins }) => bins.pop(), /do not hold the items/],
    ],
  );
});
