// Each tool, with its shortcuts, against plain enumeration on random adversaries and problems.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  defineAdversary,
  defineProblem,
  defineStepProblem,
  Foul,
  findOptimum,
  InputError,
  InternalError,
  refute,
  solve,
  solveGame,
  verify,
  verifyCertificate,
  z,
} from "../src/index.js";
import { binPacking } from "../src/models/bin-packing/index.js";
import { packets } from "../src/models/packets/index.js";
import { forAll } from "../test/helpers.js";
import { gameValue, leastRatio, leastValue, MACHINES, packingIn } from "../test/plain-enumeration.js";
import { sized, stored } from "../test/solve/games.js";

const quiet = { jobs: 1, warn() {} };
const numbers = (length, min, max) =>
  fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });

/** Sends `first`, and then one of two tails, by what `asks` makes of the answers. */
const branching = (problem, setup, first, tails, asks, read) =>
  defineAdversary(problem, {
    name: "branching",
    adaptive: true,
    setup: () => setup,
    *play() {
      const names = [];
      for (const [at, size] of first.entries()) {
        const answer = yield { size };
        if (at === asks.earlier || at === first.length - 1) names.push(read(answer));
      }
      for (const size of tails[Number(asks.test(names))]) yield { size };
    },
  });

const QUESTIONS = [
  ([one, other]) => one === other,
  ([, other]) => other === 1,
  ([one, other]) => one < other,
];
const questions = fc.record({ earlier: fc.nat(3), test: fc.constantFrom(...QUESTIONS) });

test.each([
  ["the bins' numbers", ({ bin }) => bin],
  ["only how many bins there are", ({ bins }) => bins],
])("refute finds the least ratio against bin packing adversaries that remember %s", (_, read) =>
  forAll(
    150,
    numbers(5, 1, 5),
    numbers(2, 4, 9),
    numbers(2, 4, 9),
    questions,
    async (first, one, other, asks) => {
      const adversary = branching(binPacking, { capacity: 10 }, first, [one, other], asks, read);
      const least = leastRatio(packingIn(10), adversary, { capacity: 10 });
      expect(await refute({ problem: binPacking, adversary, ...quiet })).toMatchObject({
        exhaustive: true,
        ratio: { lower: expect.closeTo(least, 9) },
      });
    },
  ),
);

test("the README's adversary has the ratio of plain enumeration with any two sizes in hundredths", () =>
  forAll(400, fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 100 }), async (small, large) => {
    const halves = (unit) =>
      defineAdversary(binPacking, {
        name: "halves",
        adaptive: true,
        *play() {
          yield { size: small / unit };
          const { bins } = yield { size: small / unit };
          if (bins === 1) for (const size of [large, large]) yield { size: size / unit };
        },
      });
    expect(await refute({ problem: binPacking, adversary: halves(100), ...quiet })).toMatchObject({
      exhaustive: true,
      ratio: { lower: leastRatio(packingIn(100), halves(1), {}) },
    });
  }));

const sorted = ({ loads }) => loads.toSorted((a, b) => a - b);
const onePerLoad = ({ loads }) => [...new Set(loads)].map((load) => loads.indexOf(load));

/** Three machines, of which the last may be slower. The shortcuts take them all to be alike. */
const scheduling = (slowness, shortcuts) =>
  defineStepProblem({
    id: "scheduling",
    objective: "min",
    request: { size: z.number() },
    start: () => ({ loads: [0, 0, 0] }),
    decisions: () => [0, 1, 2],
    allows: (_, machine) => [0, 1, 2].includes(machine),
    step: ({ loads, size }, at) => ({ loads: loads.with(at, loads[at] + size * [1, 1, slowness][at]) }),
    value: ({ loads }) => Math.max(...loads),
    ...shortcuts,
  });

const SHORTCUTS = {
  "sorted loads": { key: sorted },
  "a set of loads": { key: ({ loads }) => [new Set(loads)] },
  "the largest load": { key: ({ loads }) => Math.max(...loads) },
  "one machine for each load": { decisions: onePerLoad },
  "two machines of three": { decisions: () => [0, 1] },
  "all that identical machines allow": { key: sorted, decisions: onePerLoad, isOrderFree: true },
};
const slownesses = fc.constantFrom(1, 0.5, 2);

test.each(Object.keys(SHORTCUTS))("with %s, right or wrong, the default optimum is the least value", (name) =>
  forAll(40, slownesses, numbers(6, 1, 4), async (slowness, sizes) => {
    const least = leastValue(MACHINES(slowness), sizes);
    const requests = sized(...sizes);
    expect(await findOptimum(scheduling(slowness, SHORTCUTS[name]), { requests })).toMatchObject({
      lower: least,
      upper: least,
    });
  }),
);

test("a wrong key is noticed where the states are too many to follow all", async () => {
  const requests = sized(97, 3, 59, 31, 83, 13, 71, 43, 7, 23, 89);
  const { lower } = await findOptimum(scheduling(2, { key: sorted }), { requests }, { timeLimit: 0 });
  expect(lower).toBe(
    leastValue(
      MACHINES(2),
      requests.map(({ size }) => size),
    ),
  );
});

test.each(Object.keys(SHORTCUTS))("with %s, right or wrong, refute finds the least ratio", (name) =>
  forAll(
    25,
    slownesses,
    numbers(5, 1, 3),
    numbers(2, 3, 7),
    questions,
    fc.constantFrom(
      ({ decision }) => decision,
      ({ loads }) => loads[1],
      () => 0,
    ),
    async (slowness, first, tails, asks, read) => {
      const problem = scheduling(slowness, SHORTCUTS[name]);
      const adversary = branching(
        problem,
        {},
        first,
        tails.map((size) => [size]),
        asks,
        read,
      );
      expect(await refute({ problem, adversary, ...quiet })).toMatchObject({
        exhaustive: true,
        ratio: { lower: expect.closeTo(leastRatio(MACHINES(slowness), adversary, {}), 9) },
      });
    },
  ),
);

test("an adversary that tells equal packets apart by their numbers meets both", async () => {
  const adversary = defineAdversary(packets, {
    name: "numbers",
    adaptive: true,
    *play() {
      for (const _ of [0, 1]) yield { release: 0, deadline: 1, weight: 1 };
      if ((yield { until: 0 }).sent?.id === 1) return;
      yield { release: 1, deadline: 1, weight: 1 };
      yield { release: 1, deadline: 2, weight: 1.5 };
      if ((yield { until: 1 }).sent?.weight !== 1.5) yield { release: 2, deadline: 2, weight: 1.5 };
    },
  });
  expect(await refute({ problem: packets, adversary, ...quiet })).toMatchObject({
    exhaustive: true,
    ratio: { upper: 1 },
  });
});

test("a name that is read deep in a tree too large to play plainly gets no proof", async () => {
  // The fillers multiply the plays, and fit no bin with the items that matter.
  const adversary = defineAdversary(binPacking, {
    name: "late",
    adaptive: true,
    setup: () => ({ capacity: 1000 }),
    *play() {
      for (let filler = 0; filler < 14; filler++) yield { size: 200 };
      const { bin: first } = yield { size: 70 };
      for (const size of [110, 230, 70]) yield { size };
      const { bin } = yield { size: 510 };
      for (const size of bin === first ? [190, 820] : [350, 660]) yield { size };
    },
  });
  expect((await refute({ problem: binPacking, adversary, evaluations: 60_000, ...quiet })).exhaustive).toBe(
    false,
  );
});

/** The result, or nothing if the problem is refused for its shortcuts. */
const unlessRefused = (work) =>
  work.catch((error) => {
    if (!(error instanceof InputError || error instanceof InternalError) || !/wrong/.test(error.message))
      throw error;
  });

const GAME_SHORTCUTS = { ...SHORTCUTS, "a bound of 5/4": { holds: (_, ratio) => ratio >= 1.25 } };
const alphabets = fc.uniqueArray(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 3 });

test.each(Object.keys(GAME_SHORTCUTS))(
  "with %s, solve gives the value of the game or refuses",
  async (name) => {
    await forAll(20, slownesses, alphabets, async (slowness, sizes) => {
      const game = { moves: sized(...sizes), depth: 4 };
      const problem = scheduling(slowness, GAME_SHORTCUTS[name]);
      const [found, coins] = [
        await unlessRefused(solve({ problem, ...game })),
        await unlessRefused(solve({ problem, ...game, depth: 3, randomized: true })),
      ];
      const value = gameValue(MACHINES(slowness), sizes, 4);
      if (found) expect(found).toMatchObject({ value: expect.closeTo(value, 9), exact: true });
      const plain = await solve({ problem: scheduling(slowness), ...game, depth: 3, randomized: true });
      if (coins) expect(coins.value).toBeCloseTo(plain.value, 6);
      // Identical machines leave these right.
      if (slowness === 1 && /sorted|each load|identical/.test(name))
        expect([found, coins]).not.toContain(undefined);
    });
  },
);

/** Bin packing whose policy has other bins than the optimum, with all else inherited. */
const spread = (room, most) =>
  defineProblem({
    ...binPacking,
    augmented: () => true,
    referee(table) {
      const decide = table.startPolicy(table.setup);
      const [loads, bins] = [[], []];
      return {
        release(item) {
          table.admit(item);
          const bin = decide({ size: item.size, loads: [...loads] });
          if (!packingIn(room, most).allows({ loads, bins }, item.size, bin))
            throw new Foul("policy", "no room");
          loads[bin] = (loads[bin] ?? 0) + item.size;
          bins.push(bin);
          table.announce(bin);
          return { bin, bins: loads.length };
        },
        finish: () => bins,
      };
    },
    check: (instance, bins, side) =>
      binPacking.check(side === "online" ? { ...instance, setup: { capacity: room } } : instance, bins),
  });

test("a copy of bin packing with another referee gets the value of its own game, or is refused", async () => {
  const verdicts = new Set();
  const bins = fc.constantFrom([10, Infinity], [11, Infinity], [14, Infinity], [10, 2], [12, 3]);
  await forAll(
    60,
    bins,
    fc.uniqueArray(fc.integer({ min: 2, max: 7 }), { minLength: 2, maxLength: 2 }),
    async ([room, most], sizes) => {
      const [problem, game] = [
        spread(room, most),
        { setup: { capacity: 10 }, moves: sized(...sizes), depth: 5 },
      ];
      const value = gameValue(packingIn(room, most), sizes, 5, packingIn(10));
      const found = await unlessRefused(solve({ problem, ...game }));
      if (found) expect(found.value).toBeCloseTo(value, 9);
      if (room === 10 && most === Infinity) expect(found).toBeDefined();
      // The proofs of plain bin packing are valid for the copy only where they are true of it.
      const { certificate, policy } = await solve({ problem: binPacking, ...game, withPolicy: true });
      const [below, above] = await Promise.all(
        [certificate, policy].map(
          async (proof) => (await verify({ problem, certificate: stored(proof) })).valid,
        ),
      );
      if (below) expect(value).toBeGreaterThanOrEqual(certificate.value - 1e-9);
      if (above) expect(value).toBeLessThanOrEqual(policy.value + 1e-9);
      verdicts.add(`${below} ${above}`);
    },
  );
  expect([...verdicts]).toEqual(expect.arrayContaining(["true true", "false true", "true false"]));
});

test("a copy whose referee lets the policy drop an item, as bin −1, refuses the proof for plain bins", async () => {
  const game = { setup: { capacity: 100 }, moves: sized(49, 51), depth: 4 };
  const { certificate } = await solve({ problem: binPacking, ...game });
  const dropping = defineProblem({
    ...binPacking,
    augmented: () => true,
    referee(table) {
      const [decide, loads, bins] = [table.startPolicy(table.setup), [], []];
      return {
        release(item) {
          table.admit(item);
          const bin = decide({ size: item.size, loads: [...loads] });
          const fits = (bin in loads || bin === loads.length) && (loads[bin] ?? 0) + item.size <= 100;
          if (bin === -1 ? bins.includes(-1) : !fits) throw new Foul("policy", "no such bin");
          if (fits) loads[bin] = (loads[bin] ?? 0) + item.size;
          bins.push(bin);
          table.announce(bin);
          return { bin, bins: loads.length };
        },
        finish: () => ({ used: loads.length }),
      };
    },
    check: (instance, solution) => solution.used ?? binPacking.check(instance, solution),
  });
  expect(verifyCertificate(binPacking, stored(certificate)).valid).toBe(true);
  // With 49 and 49 together, and one 51 dropped, the policy needs two bins like the optimum.
  expect(verifyCertificate(dropping, stored(certificate)).valid).toBe(false);
});

const generic = defineProblem({ ...binPacking, game: undefined });

const games = fc.integer({ min: 8, max: 30 }).chain((capacity) =>
  fc.record({
    setup: fc.constant({ capacity }),
    moves: fc
      .uniqueArray(fc.integer({ min: Math.ceil(0.15 * capacity), max: Math.ceil(0.65 * capacity) }), {
        minLength: 2,
        maxLength: 3,
      })
      .map((sizes) => sizes.map((size) => ({ size }))),
  }),
);

test("for bin packing, replaying the referee and the hand-written rules give the same value", async () => {
  // Games this small have the value 1 or 3/2, so the depth at which that changes is compared too.
  const thresholds = new Set();
  for (const { setup, moves } of fc.sample(games, { seed: 20170612, numRuns: 25 })) {
    for (let depth = 1, value = 1; depth <= 7 && value === 1; depth++) {
      const game = { setup, moves, depth };
      ({ value } = await solveGame(binPacking, game));
      const replayed = await solveGame(generic, game);
      expect(replayed, JSON.stringify(game)).toMatchObject({ value, exact: true });
      expect(verifyCertificate(generic, stored(replayed.certificate))).toMatchObject({ valid: true, value });
      if (value > 1) thresholds.add(depth);
    }
  }
  expect(thresholds.size).toBeGreaterThan(2);
});
