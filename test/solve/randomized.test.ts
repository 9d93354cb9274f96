// The expected values were worked by hand, or come from a separate linear program.
import { describe, expect, test } from "vitest";
import {
  certificateAdversary,
  defineProblem,
  defineStepProblem,
  Foul,
  refute,
  solve,
  tablePolicy,
  verify,
  verifyCertificate,
  z,
} from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { packets } from "../../src/models/packets/index.js";
import { testing } from "../../src/models/testing/index.js";
import { parseInstance } from "../../src/simulator/instance.js";
import { findOptimum } from "../../src/simulator/optimum.js";
import { exactExpectation } from "../../src/tools/engine/expectation.js";
import { everyInput, machines, SYMMETRY, sized, stored, twoBounded } from "./games.js";

const randomized = true;
const jobs = (limit, depth) => ({ moves: [0, limit].map((size) => ({ limit, size })), depth });
const twoMachines = { moves: sized(1, 2), depth: 3 };

/** Take one offer, or go on. Offers of 1, 2 and 4 in turn leave the chances 1/2, 1/4 and 1/4, and the ratio 2. */
const offers = defineStepProblem({
  id: "offers",
  objective: "max",
  request: { worth: z.number() },
  start: () => ({ taken: 0 }),
  decisions: ({ taken }) => (taken ? [false] : [true, false]),
  step: ({ worth }, takes) => (takes ? { taken: worth } : {}),
  value: ({ taken }) => taken,
});

describe.each([
  ["two machines", machines(), twoMachines, "4/3"],
  ["two machines with symmetry", machines(SYMMETRY), twoMachines, "4/3"],
  [
    "two machines by their referee",
    defineProblem({ ...machines(SYMMETRY), decisions: ({ loads }) => [...loads.keys()] }),
    twoMachines,
    "4/3",
  ],
  ["offers", offers, { moves: [1, 2, 4].map((worth) => ({ worth })), depth: 3 }, "2"],
  ["halves", binPacking, { setup: { capacity: 100 }, moves: sized(49, 51), depth: 4 }, "4/3"],
  ["one job to test", testing, jobs(2, 1), "4/3"],
  ["two jobs to test", testing, jobs(2, 2), "24/17"],
  ["two longer jobs to test", testing, jobs(3, 2), "81/59"],
])("the randomized game of %s", async (_, problem, game, fraction) => {
  const solved = await solve({ problem, ...game, randomized, withPolicy: true });
  const [top, bottom = 1] = fraction.split("/").map(Number);
  const value = top / bottom;

  test(`has the value ${fraction}, which both halves prove`, async () => {
    expect(solved).toMatchObject({ value, fraction, exact: true, randomized });
    expect(verifyCertificate(problem, stored(solved.certificate))).toMatchObject({
      valid: true,
      value,
      exact: fraction,
    });
    const verdict = await verify({ problem, certificate: stored(solved.policy) });
    expect([verdict.valid, verdict.claimed]).toEqual([true, value]);
  });

  test("its policy has that ratio in real runs, over all falls of its coins", async () => {
    const policy = tablePolicy(problem, stored(solved.policy));
    let worst = 0;
    for (const requests of everyInput(game)) {
      const instance = parseInstance(problem, { setup: game.setup, requests });
      const [mean, { lower }] = [
        exactExpectation(problem, policy, instance, 1000),
        await findOptimum(problem, instance),
      ];
      worst = Math.max(worst, problem.objective === "min" ? mean / lower : lower / mean);
    }
    expect(worst).toBeCloseTo(value, 10);
  });

  test("refute finds no better response to its distribution", async () => {
    const adversary = certificateAdversary(problem, stored(solved.certificate));
    const { ratio, exhaustive } = await refute({ problem, adversary, jobs: 1, warn() {} });
    expect(exhaustive).toBe(true);
    expect(ratio.lower).toBeCloseTo(value, 10);
  });
});

test("one phase of Chin and Fung's packets gives 7/6", async () => {
  const game = { setup: { span: 2 }, moves: twoBounded([0, 1], [1, 2], [0, 2]), depth: 3 };
  const { fraction, certificate } = await solve({ problem: packets, ...game, randomized });
  expect([fraction, verifyCertificate(packets, stored(certificate)).exact]).toEqual(["7/6", "7/6"]);
});

describe("a distribution over 1 1 and 1 1 2", () => {
  const problem = machines();
  const withShares = (short, long, value, changes = {}) => ({
    kind: "distribution",
    format: 1,
    value,
    game: { problem: "machines", setup: { count: 2 }, ...twoMachines },
    inputs: [
      { probability: short, requests: sized(1, 1), offline: [0, 1], value: 1 },
      { probability: long, requests: sized(1, 1, 2), offline: [0, 0, 1], value: 2, ...changes },
    ],
  });

  test("proves what the better of the two replies gets, and no more", () => {
    for (let tenths = 1; tenths < 10; tenths++) {
      const p = tenths / 10;
      const truth = Math.min(p + 3 * (1 - p), 2) / (p + 2 * (1 - p));
      const verdictAt = (value) =>
        verifyCertificate(problem, withShares(`${tenths}/10`, `${10 - tenths}/10`, value));
      expect(verdictAt(truth).value).toBeCloseTo(truth, 14);
      expect([verdictAt(truth + 1e-9).valid, verdictAt(4 / 3).valid]).toEqual([false, tenths === 5]);
    }
  });

  test.each([
    [{ probability: "1/3" }, /add up to 5\/6, not to 1/],
    [{ probability: "0.500000000000000000001" }, /add up to/],
    [{ probability: "-1/2" }, /must be a positive fraction/],
    [{ probability: 0.5 }, /inputs\[1\].probability/],
    [{ value: 1.5 }, /inputs\[1\]: the offline solution has the value 2, not 1.5/],
    [{ offline: [0, 0] }, /inputs\[1\]: the offline solution is infeasible/],
    [{ offline: [0, 1, 1], value: 3 }, /the best response to the distribution has the ratio 1$/],
    [{ requests: sized(1, 1, 3), value: 3 }, /inputs\[1\]: it is no legal input of the game/],
    [{ requests: sized(1, 1, 2, 2), offline: [0, 1, 0, 1], value: 3 }, /no legal input of the game/],
    [{ requests: sized(1, 1), offline: [0, 1], value: 1 }, /an earlier input is the same/],
    [{ requests: sized(1, -1) }, /inputs\[1\].requests\[1\].size/],
  ])("is refused with %j", (changes, reason) =>
    expect(verifyCertificate(problem, withShares("1/2", "1/2", 4 / 3, changes))).toMatchObject({
      valid: false,
      reason: expect.stringMatching(reason),
    }),
  );
});

test("a randomized policy is refused once its coin is bent", async () => {
  const game = jobs(2, 1);
  const { policy } = await solve({ problem: testing, ...game, randomized, withPolicy: true });
  const text = JSON.stringify(policy);
  // It tests with the probability 2/3. At p, the two jobs have the ratios 2 − p and 1 + p/2.
  for (const [tests, runs, reason] of [
    ["3/5", "2/5", /only held to 1.4$/],
    ["3/4", "1/4", /only held to 1.375$/],
    ["2/3", "1/4", /add up to 11\/12/],
  ]) {
    const certificate = JSON.parse(text.replace('"2/3"', `"${tests}"`).replace('"1/3"', `"${runs}"`));
    expect((await verify({ problem: testing, certificate })).reason).toMatch(reason);
  }
});

test("a bound is decided, and the deepening stops once it is forced", async () => {
  const game = { problem: machines(SYMMETRY), moves: sized(1, 2), randomized };
  expect(await solve({ ...game, depth: 40, bound: 4 / 3 })).toMatchObject({
    holds: true,
    exact: false,
    value: 4 / 3,
  });
  expect(await solve({ ...game, depth: 4, bound: 1.34 })).toMatchObject({ holds: false, exact: true });
});

test("when the time is up, the value is that of a shallower game", async () => {
  const problem = machines();
  const solved = await solve({ problem, moves: sized(1, 2), depth: 40, randomized, bound: 2, timeLimit: 0 });
  expect(solved).toMatchObject({ exact: false, reason: "the time ran out", holds: null });
  expect(verifyCertificate(problem, stored(solved.certificate)).valid).toBe(true);
});

test("a cost that no policy can avoid on a free input is an infinite ratio", async () => {
  const guess = defineStepProblem({
    id: "guess",
    objective: "min",
    request: { bit: z.int() },
    start: () => ({ said: -1, wrong: 0 }),
    decisions: () => [0, 1],
    step: ({ said, wrong, bit }, next) => ({ said: next, wrong: wrong + Number(said >= 0 && said !== bit) }),
    value: ({ wrong }) => wrong,
  });
  const game = { problem: guess, moves: [{ bit: 0 }, { bit: 1 }], randomized };
  expect(await solve({ ...game, depth: 1 })).toMatchObject({ value: 1, exact: true });
  const { value, certificate } = await solve({ ...game, depth: 2 });
  expect([value, verifyCertificate(guess, certificate).valid]).toEqual([Infinity, true]);
});

test("a view that has more to tell than its fields is refused, as the bound would be too high", async () => {
  const problem = defineProblem({ ...testing, sight: undefined });
  await expect(solve({ problem, ...jobs(2, 1), randomized })).rejects.toThrow(
    /needs the problem to have games.observation/,
  );
  const { certificate } = await solve({ problem: testing, ...jobs(2, 1), randomized });
  expect(verifyCertificate(problem, certificate).valid).toBe(false);
});

test("so is a referee that allows a request only after some decisions", async () => {
  const steps = machines();
  const referee = (table) => {
    const own = steps.referee(table);
    let last = {};
    const release = (request) => {
      if (last.decision === 1 && request.size === 2)
        throw new Foul("adversary", "not after the second machine");
      last = own.release(request);
    };
    return { release, finish: own.finish };
  };
  await expect(
    solve({ problem: defineProblem({ ...steps, referee }), ...twoMachines, randomized }),
  ).rejects.toThrow(/no input can be fixed in advance/);
});
