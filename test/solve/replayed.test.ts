// Games that are solved by replaying a problem's own referee.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  certificateAdversary,
  definePolicy,
  defineProblem,
  Foul,
  findOptimum,
  InstanceError,
  run,
  solveGame,
  verifyCertificate,
  z,
} from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { forAll } from "../helpers.js";

const generic = defineProblem({ ...binPacking, game: undefined });
const stored = (certificate) => JSON.parse(JSON.stringify(certificate));

test("bin packing lists a bin for each load that has room, and a new one", () => {
  expect(binPacking.decisions({ size: 3, loads: [2, 7, 8, 2, 5] }, { capacity: 10 })).toEqual([1, 4, 0, 5]);
});

test("for bin packing, trying every decision gives the solver's optimum", () =>
  forAll(
    40,
    fc.array(fc.record({ size: fc.integer({ min: 1, max: 20 }) }), { maxLength: 8 }),
    async (requests) => {
      const instance = { setup: { capacity: 20 }, requests };
      const { lower } = await findOptimum(binPacking, instance);
      expect(await findOptimum(defineProblem({ ...binPacking, optimum: undefined }), instance)).toMatchObject(
        {
          lower,
          upper: lower,
          method: "every sequence of decisions",
        },
      );
    },
  ));

test("an input with too many sequences of decisions is refused", () =>
  expect(
    findOptimum(defineProblem({ ...binPacking, optimum: undefined }), {
      setup: { capacity: 1000 },
      requests: Array.from({ length: 200 }, (_, index) => ({ size: index + 1 })),
    }),
  ).rejects.toThrow(/this input of 200 requests has too many/));

test("a certificate forces its value on policies that take the bins which symmetry left out", async () => {
  const game = { setup: { capacity: 10 }, moves: [2, 3, 4, 6].map((size) => ({ size })), depth: 5 };
  const { value, certificate } = await solveGame(generic, game);
  const policy = definePolicy(generic, {
    name: "erratic",
    create:
      ({ random }) =>
      ({ size, loads }) =>
        random.pick([...loads, 0].flatMap((load, bin) => (load + size <= 10 ? [bin] : []))),
  });
  const adversary = certificateAdversary(generic, stored(certificate));
  expect(value).toBe(3 / 2);
  for (let seed = 0; seed < 60; seed++)
    expect((await run({ problem: generic, policy, adversary, seed })).ratio.lower).toBeGreaterThanOrEqual(
      value,
    );
});

test("no branch of such a certificate can be removed, no leaf altered, and the value not raised", async () => {
  const game = { setup: { capacity: 100 }, moves: [{ size: 49 }, { size: 51 }], depth: 4 };
  const certificate = stored((await solveGame(generic, game)).certificate);
  const isValid = (changes) => verifyCertificate(generic, { ...certificate, ...changes }).valid;
  expect([
    isValid({}),
    isValid({ value: 1.501 }),
    isValid({ game: { ...certificate.game, depth: 3 } }),
  ]).toEqual([true, false, false]);
  for (const [key, instruction] of Object.entries(certificate.strategy)) {
    const { [key]: _, ...others } = certificate.strategy;
    expect(isValid({ strategy: others })).toBe(false);
    const altered =
      "turn" in instruction
        ? [{ turn: 2 }, { turn: "end" }]
        : [{ offline: instruction.offline.map(() => 0), value: 0.5 }];
    for (const wrong of altered) expect(isValid({ strategy: { ...others, [key]: wrong } })).toBe(false);
  }
});

/** Guess each request's bit: a right guess costs 1, and a wrong one 2. `show` says what the policy is told of it. */
const guessing = ({ show = (bit) => bit, isLate = false, refuses = () => false, ...changes } = {}) =>
  defineProblem({
    id: "guessing",
    summary: "",
    objective: "min",
    setup: z.strictObject({}),
    request: z.strictObject({ bit: z.int(), time: z.number().default(0) }),
    referee(table) {
      const decide = table.startPolicy(table.setup);
      const [bits, guesses] = [[], []];
      const ask = () => {
        const guess = decide(show(bits[guesses.length], bits));
        if (guess !== 0 && guess !== 1) throw new Foul("policy", "a guess is 0 or 1");
        table.announce(guess);
        guesses.push(guess);
      };
      return {
        release(request) {
          if (refuses(bits, request.bit)) throw new Foul("adversary", "not now");
          table.admit(request);
          bits.push(request.bit);
          if (!isLate) ask();
        },
        finish() {
          while (guesses.length < bits.length) ask();
          return guesses;
        },
      };
    },
    decisions: () => [0, 1],
    check: ({ requests }, guesses) =>
      requests.reduce((cost, { bit }, at) => cost + (guesses[at] === bit ? 1 : 2), 0),
    ...changes,
  });

const bits = (...list) => ({ moves: list.map((bit) => ({ bit })), depth: 3 });

test("the value is exact only if a policy can hold it by what it is shown", async () => {
  expect(await solveGame(guessing(), bits(0, 1))).toMatchObject({ value: 1, exact: true });
  // The true value is 2, which the adversary gets by a secret that minimax does not keep.
  expect(await solveGame(guessing({ show: () => null }), bits(0, 1))).toMatchObject({
    value: 1,
    exact: false,
    reason: expect.stringMatching(/the views hide/),
  });
  expect(await solveGame(guessing({ show: (bit) => bit % 2 }), bits(0, 1, 2))).toMatchObject({
    value: 1,
    exact: true,
  });
});

/** Whichever the policy guesses first, it must keep to, and the input's last bit decides. */
const committed = ({ requests }, guesses) => (guesses[0] === requests.at(-1)?.bit ? 1 : 2);

test("decisions that are made after the last request are part of the game", async () => {
  const late = guessing({ isLate: true, show: (_, all) => [...all], check: committed });
  const { value, exact, certificate } = await solveGame(late, bits(0, 1));
  expect([value, exact]).toEqual([1, true]);
  expect(verifyCertificate(late, stored(certificate)).valid).toBe(true);
  // A certificate that stops before them proves nothing, however bad the first decision on the list is.
  const strategy = { "": { turn: 1 }, "1 ": { offline: [1], value: 1 } };
  expect(verifyCertificate(late, { ...certificate, value: 2, strategy }).reason).toMatch(/cannot stop/);
  expect((await solveGame(guessing({ check: committed }), bits(0, 1))).value).toBe(2);
});

test.each([
  ["the referee refuses", { refuses: (earlier, bit) => earlier.includes(1 - bit) }],
  [
    "the whole input may not have",
    {
      prepare(setup, requests) {
        if (new Set(requests.map(({ bit }) => bit)).size > 1) throw new InstanceError([], "the bits differ");
        return { setup, requests };
      },
    },
  ],
])("the adversary gains nothing by a request that %s", async (_, rule) => {
  const problem = guessing({ check: committed, ...rule });
  expect(await solveGame(problem, bits(0, 1))).toMatchObject({ value: 1, exact: true });
  const { certificate } = await solveGame(guessing({ check: committed }), bits(0, 1));
  expect(verifyCertificate(problem, stored(certificate)).valid).toBe(false);
});

test("the adversary cannot go back in time", async () => {
  // After a 1 at time 5, the policy guesses 1. After a 0 at time 0, either may come last.
  const problem = guessing({
    time: ({ time }) => time,
    check: ({ requests }, guesses) => (requests[0]?.bit === 1 ? committed({ requests }, guesses) : 1),
  });
  const valueAt = async (time) =>
    (
      await solveGame(problem, {
        moves: [
          { bit: 0, time },
          { bit: 1, time: 5 },
        ],
        depth: 2,
      })
    ).value;
  expect([await valueAt(0), await valueAt(5)]).toEqual([1, 2]);
});

test("a solver may be asynchronous", async () => {
  const problem = defineProblem({ ...generic, optimum: async (...all) => binPacking.optimum(...all) });
  const game = { setup: { capacity: 100 }, moves: [{ size: 49 }, { size: 51 }], depth: 4 };
  expect(await solveGame(problem, game)).toMatchObject({ value: 3 / 2, exact: true });
});

test.each([
  [{ decisions: () => [] }, /must be a list of at least one, got \[\]/],
  [{ decisions: () => [0, 1, 2] }, /refuses 2, which its decisions list: a guess is 0 or 1/],
  [{ check: () => {} }, /must be a number, got undefined/],
])("a mistake in the problem is an error, and no value (%#)", (changes, message) =>
  expect(solveGame(guessing(changes), bits(0, 1))).rejects.toThrow(message),
);

test("a problem needs an optimum or decisions", () => {
  expect(() => guessing({ decisions: undefined })).toThrow(/needs an optimum, or decisions/);
});
