// The values come from the papers, or from brute force. integration/prove.test.ts has the larger ones.
import { describe, expect, test } from "vitest";
import {
  automatonPolicy,
  certificateAdversary,
  findOptimum,
  prove,
  run,
  solve,
  verify,
} from "../../src/index.js";
import { binPacking, harmonic, nextFit } from "../../src/models/bin-packing/index.js";
import {
  compareWithBias,
  edfAlpha,
  greedy,
  packets,
  randomTraffic,
  toggleH,
} from "../../src/models/packets/index.js";
import { forAll, tuples } from "../helpers.js";
import {
  anyTables,
  automaton,
  everyInput,
  expectExactRatios,
  lettersOf,
  lru,
  numberOf,
  pages,
  paging,
  problemOf,
  taskSystems,
  upTo,
  windows,
} from "./problems.js";

test("no short input breaks a random automaton's inequality, and its worst input has the ratio on the real referee", () =>
  forAll(10, anyTables, expectExactRatios));

test("with forget, the default optimum of a long input is that of a dynamic program", () =>
  forAll(30, anyTables, async (tables) => {
    const word = upTo(60).map((at) => (at * at) % tables.rules[0].length);
    let values = new Map([[0, tables.opening]]);
    for (const letter of word) {
      const steps = [...values].flatMap(([state, total]) =>
        tables.rules[state][letter].map(([value, next]) => [next, total + value]),
      );
      values = new Map(steps.sort(([, a], [, b]) => (tables.objective === "min" ? b - a : a - b)));
    }
    const { lower, upper } = await findOptimum(problemOf(tables), {
      requests: word.map((letter) => ({ letter })),
    });
    expect([lower, upper]).toEqual(Array(2).fill(Math[tables.objective](...values.values())));
  }));

describe("the best policy", () => {
  test("of a task system keeps to its ratio, no game of finite depth exceeds its strict ratio, and its adversary forces it", () =>
    forAll(5, taskSystems, async (tables) => {
      const [problem, moves] = [problemOf(tables), lettersOf(tables)];
      const { value, constant, strict, bestPolicy, certificate } = await prove({ problem, moves });
      const { rows, arcs } = bestPolicy.table;
      const answer = (row, _, letter) =>
        arcs[rows[row][letter]].flatMap(({ decision, to }) => [decision, to]);
      const excess = Math.max(
        ...[...everyInput(tables, answer, 7)].map(([top, bottom]) => top - value * bottom),
      );
      expect(excess).toBeLessThanOrEqual(numberOf(constant) + 1e-9);
      expect((await solve({ problem, moves, depth: 4 })).value).toBeLessThanOrEqual(
        Math.max(1, numberOf(strict)) + 1e-9,
      );
      if (value === 0) return;
      for (const policy of [
        automatonPolicy(problem, bestPolicy),
        automaton(
          problem,
          () => 0,
          (turn) => [turn % 2, turn + 1],
        ),
      ]) {
        const { ratio } = await run({
          problem,
          policy,
          adversary: certificateAdversary(problem, certificate),
        });
        expect(ratio.lower).toBeGreaterThan(0.97 * value);
      }
    }));

  test("for packets on weights that outgrow powers of φ has 147/95, and plays with pauses of any length", async () => {
    const { fraction, bestPolicy, certificate } = await prove({
      problem: packets,
      moves: windows(2, [20, 36, 75, 180, 487]),
    });
    expect(fraction).toBe("147/95");
    expect(await verify({ certificate: bestPolicy })).toMatchObject({ valid: true, exact: "147/95" });
    const forced = await run({
      problem: packets,
      policy: edfAlpha,
      adversary: certificateAdversary(packets, certificate),
    });
    expect(forced.ratio.lower).toBeGreaterThan(0.99 * (147 / 95));
    const later = forced.instance.requests.map(({ release, deadline, weight }) => ({
      release: release + 1e12,
      deadline: deadline + 1e12,
      weight,
    }));
    const { ratio } = await run({
      problem: packets,
      policy: automatonPolicy(packets, bestPolicy),
      adversary: [...forced.instance.requests, ...later],
    });
    expect(ratio.upper).toBeLessThanOrEqual(147 / 95 + 1e-12);
  });

  test("names a request that its alphabet does not have", async () => {
    const { bestPolicy } = await prove({ problem: paging, moves: pages(3) });
    await expect(
      run({ problem: paging, policy: automatonPolicy(paging, bestPolicy), adversary: pages(4) }),
    ).rejects.toThrow('policy "best", step 4: its alphabet has no request {"page":3}');
  });
});

describe("a fixed policy", () => {
  test("LRU has the ratio k", async () => {
    const proof = await prove({
      problem: paging,
      policy: lru,
      setup: { slots: 3 },
      moves: pages(4),
      bound: 3,
    });
    expect(proof).toMatchObject({ fraction: "3", strict: "3", constant: "0", proved: true, holds: true });
  });

  test("evicting the newest page is not competitive, and the input that shows it has two pages in turn", async () => {
    const lifo = automaton(
      paging,
      () => null,
      (_, { cache, page }) => [cache.includes(page) ? null : cache.at(-1), null],
    );
    const { fraction, worst, holds } = await prove({
      problem: paging,
      policy: lifo,
      moves: pages(3),
      bound: 1e9,
    });
    expect([fraction, holds, worst.cycle.map(({ page }) => page).sort()]).toEqual(["inf", false, [1, 2]]);
  });

  test("costs in tenths and thirds stay exact", async () => {
    const problem = problemOf({
      objective: "min",
      opening: 0,
      rules: [
        [
          [
            [0.1, 0],
            [1 / 3, 0],
          ],
        ],
      ],
    });
    const policy = automaton(
      problem,
      () => 0,
      (turn) => [turn, 1 - turn],
    );
    expect(await prove({ problem, policy, moves: [{ letter: 0 }] })).toMatchObject({
      fraction: "13/6",
      proved: true,
    });
  });

  test("a policy that draws only at its start is judged by its mean", async () => {
    // With one letter, each side just pays: 1 or 4 a step, with the probabilities 2/3 and 1/3.
    const problem = problemOf({
      objective: "min",
      opening: 0,
      rules: [
        [
          [
            [1, 0],
            [4, 0],
          ],
        ],
      ],
    });
    const policy = automaton(
      problem,
      ({ random }) => Number(random.chance(1 / 3)),
      (choice) => [choice, choice],
      { randomized: true },
    );
    expect(await prove({ problem, policy, moves: [{ letter: 0 }] })).toMatchObject({
      fraction: "2",
      randomized: true,
      proved: true,
    });
  });

  test.each([
    [greedy, [2, 3, 5], "5/3"],
    [edfAlpha, [2, 3, 5], "8/5"],
    [edfAlpha.with({ alpha: 2 }), [3, 5, 8], "11/8"],
  ])("case %#: on 2-bounded packets, the weights $1 give $2", async (policy, weights, fraction) => {
    expect(await prove({ problem: packets, policy, moves: windows(2, weights) })).toMatchObject({
      fraction,
      proved: true,
    });
  });

  test("ToggleH has 55/34 where EDF has 7/4", async () => {
    const moves = [21, 21, 22, 34].map((weight, deadline) => ({ release: 0, deadline, weight }));
    const proofs = await Promise.all(
      [toggleH, edfAlpha].map((policy) => prove({ problem: packets, policy, moves })),
    );
    expect(proofs.map(({ fraction }) => fraction)).toEqual(["55/34", "7/4"]);
    expect(proofs[0].alphabet.perSlot).toBe(4);
  });

  const oldest = automaton(
    packets,
    () => null,
    (_, { pending }) => [pending.toSorted((a, b) => a.release - b.release).at(0), null],
  );
  const lightest = automaton(
    packets,
    () => null,
    (_, { pending }) => [pending.toSorted((a, b) => a.weight - b.weight).at(0), null],
  );
  const second = automaton(
    packets,
    () => null,
    (_, { heaviest, secondHeaviest }) => [secondHeaviest ?? heaviest, null],
  );
  const wary = automaton(
    packets,
    () => null,
    (_, { heaviest, earliest, upcoming }) => [upcoming[0] ? heaviest : earliest(), null],
  );
  test.each([
    ["the oldest packet", oldest, 0],
    ["the lightest packet", lightest, 0],
    ["the second heaviest packet", second, 0],
    ["the earliest packet unless more are coming", wary, 1],
  ])(
    "for a policy that takes %s, no input of three slots exceeds the strict ratio, and the worst one nears the ratio",
    async (_, policy, lookahead) => {
      const [moves, setup] = [windows(2, [2, 3]), { lookahead }];
      const { proved, strict, value, replay } = await prove({ problem: packets, policy, setup, moves });
      expect([proved, replay.ratio.lower]).toEqual([true, expect.closeTo(value, 2)]);
      // Each slot has two places, which are empty or hold any move.
      for (const places of tuples(6, 5).filter((_, at) => at % 41 === 0)) {
        const requests = places.flatMap((move, at) =>
          moves[move] ? { ...moves[move], release: at >> 1, deadline: (at >> 1) + moves[move].deadline } : [],
        );
        expect(
          (await run({ problem: packets, policy, setup, adversary: requests })).ratio.upper,
        ).toBeLessThanOrEqual(numberOf(strict) + 1e-12);
      }
    },
  );

  test("CompareWithBias breaks ties by the order of the input, as it was released, which no proof knows", async () => {
    const adversary = [
      [0, 2, 2],
      [0, 3, 2],
      [0, 1, 1],
      [1, 3, 1],
      [1, 2, 1],
    ].map(([release, deadline, weight]) => ({ release, deadline, weight }));
    const options = { problem: packets, policy: compareWithBias, setup: { lookahead: 1 } };
    expect((await run({ ...options, adversary })).solution).toEqual([0, 3, 1, null, 2]);
    expect(await prove({ ...options, moves: windows(2, [2, 3]) })).toMatchObject({ proved: false });
  });

  test("an automaton for packets plays as the same rule does in a closure", async () => {
    const closure = {
      ...oldest,
      start:
        () =>
        ({ pending }) =>
          pending.toSorted((a, b) => a.release - b.release).at(0),
    };
    const [one, other] = await Promise.all(
      [oldest, closure].map((policy) => run({ problem: packets, policy, adversary: randomTraffic })),
    );
    expect(one.solution).toEqual(other.solution);
  });
});

describe("bin packing", () => {
  test.each([
    [nextFit, 4, [1, 2, 3, 4], "8/5"],
    [nextFit, 10, [1, 5], "5/3"],
    [nextFit, 1, [0.1, "1/2"], "5/3"],
    [harmonic.with({ k: 3 }), 6, [1, 2, 3, 4, 5, 6], "7/5"],
  ])(
    "case %#: in bins of $1 the sizes $2 give $3, and the mixture of cycles nears that",
    async (policy, capacity, sizes, fraction) => {
      const proof = await prove({
        problem: binPacking,
        policy,
        setup: { capacity },
        moves: sizes.map((size) => ({ size })),
      });
      expect(proof).toMatchObject({ fraction, strict: null, proved: true });
      const requests = proof.worst.flatMap(({ prefix, cycle, times }) => [
        ...prefix,
        ...upTo(500 * times).flatMap(() => cycle),
      ]);
      const { ratio } = await run({
        problem: binPacking,
        policy,
        setup: proof.alphabet.setup,
        adversary: requests,
      });
      expect(ratio.lower).toBeCloseTo(numberOf(fraction), 2);
    },
  );
});
