// "Exhaustive" is a proof, so it is held against plays of every sequence of decisions, made without refute.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  defineAdversary,
  defineModel,
  definePolicy,
  defineProblem,
  defineStepProblem,
  refute,
  run,
  z,
} from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { packets } from "../../src/models/packets/index.js";
import { forAll, tuples } from "../helpers.js";

const makespan = defineStepProblem({
  id: "makespan",
  objective: "min",
  request: { size: z.number() },
  start: () => ({ loads: [0, 0] }),
  decisions: () => [0, 1],
  step: ({ loads, size }, machine) => ({ loads: loads.with(machine, loads[machine] + size) }),
  value: ({ loads }) => Math.max(...loads),
});

const deciding = (problem, decide) =>
  definePolicy(problem, {
    name: "fixed",
    create() {
      const seen = [];
      return (view) => decide(view, seen.push(view.size) - 1, seen.join());
    },
  });

const DEPTH = 6;

/** Each takes the answers so far, and reads a number off them. */
const READERS = {
  nothing: () => 0,
  "the larger load": (answers) => Math.max(...answers.at(-1).loads),
  "the decision": (answers) => answers.at(-1).decision,
  "an old answer, at the end": (answers) =>
    answers.length === DEPTH - 1 ? answers[0].decision + 2 * answers[1].decision : 0,
  "a copy of the answer": (answers) => ({ ...answers.at(-1) }).loads[1],
};

test.each(Object.keys(READERS))(
  "against an adversary that reads %s, no sequence of decisions does better",
  (reads) =>
    forAll(15, fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 11, maxLength: 11 }), async (sizes) => {
      const adversary = defineAdversary(makespan, {
        name: "table",
        adaptive: true,
        *play() {
          const answers = [yield { size: 1 }, yield { size: 1 }];
          for (let state = 0; answers.length < DEPTH; ) {
            state = (3 * state + READERS[reads](answers) + 1) % sizes.length;
            answers.push(yield { size: sizes[state] * (answers.length === DEPTH - 1 ? 3 : 1) });
          }
        },
      });
      const runs = tuples(DEPTH, 2).map((machines) =>
        run({ problem: makespan, adversary, policy: deciding(makespan, (_, at) => machines[at]) }),
      );
      const least = Math.min(...(await Promise.all(runs)).map(({ ratio }) => ratio.lower));
      expect(await refute({ problem: makespan, adversary })).toMatchObject({
        exhaustive: true,
        ratio: { lower: least },
      });
    }),
);

/** Forces 3/2, unless the first jobs go as `key` says. Random replies will not find that. */
const lock = (key, read) =>
  defineAdversary(makespan, {
    name: "lock",
    adaptive: true,
    *play() {
      const answers = [];
      for (const _ of key) answers.push(read(yield { size: 0 }));
      if (answers.every((answer, at) => (answer.decision ?? answer) === key[at])) return;
      yield { size: 1 };
      if ((yield { size: 1 }).loads[0] === 1) yield { size: 2 };
    },
  });

const KEY = [1, 0, 1, 1, 0, 0, 1, 0, 1, 1, 1, 0];

test.each([
  ["at once", ({ decision }) => decision],
  ["only later", (answer) => answer],
])("plays with equal loads are told apart by an adversary that reads the decisions %s", async (_, read) => {
  expect(await refute({ problem: makespan, adversary: lock(KEY, read) })).toMatchObject({
    exhaustive: true,
    ratio: { upper: 1 },
  });
});

test("plays that the adversary cannot tell apart are merged", async () => {
  const adversary = lock(Array(40).fill(2), () => 0);
  expect(await refute({ problem: makespan, adversary, evaluations: 1000 })).toMatchObject({
    exhaustive: true,
    ratio: { lower: 1.5 },
  });
});

test("too few plays are no proof, and are not exceeded", async () => {
  for (const evaluations of [1, 30, 700]) {
    const found = await refute({
      problem: makespan,
      adversary: lock(Array(12).fill(2), ({ decision }) => decision),
      evaluations,
    });
    expect([found.exhaustive, found.plays <= evaluations]).toEqual([false, true]);
  }
});

const drawing = (problem, inputs, setup = {}) =>
  defineAdversary(problem, {
    name: "drawn",
    setup: () => setup,
    *play({ random }) {
      for (const size of random.pick(inputs)) yield { size };
    },
  });

test("against a distribution, no function of the sizes so far does better", () =>
  forAll(
    25,
    fc.array(fc.array(fc.integer({ min: 1, max: 2 }), { minLength: 1, maxLength: 3, size: "max" }), {
      minLength: 2,
      maxLength: 4,
    }),
    async (tails) => {
      const inputs = tails.map((tail) => [1, ...tail]);
      const prefixes = [
        ...new Set(inputs.flatMap((sizes) => sizes.map((_, at) => sizes.slice(0, at + 1).join()))),
      ];
      const costOf = (sizes, machineOf) => {
        const loads = [0, 0];
        for (const [at, size] of sizes.entries()) loads[machineOf(at)] += size;
        return Math.max(...loads);
      };
      const total = (cost) => inputs.reduce((sum, sizes) => sum + cost(sizes), 0);
      const optimum = total((sizes) =>
        Math.min(...tuples(sizes.length, 2).map((machines) => costOf(sizes, (at) => machines[at]))),
      );
      const costs = tuples(prefixes.length, 2).map((table) =>
        total((sizes) => costOf(sizes, (at) => table[prefixes.indexOf(sizes.slice(0, at + 1).join())])),
      );
      const { exhaustive, ratio } = await refute({ problem: makespan, adversary: drawing(makespan, inputs) });
      expect([exhaustive, ratio.lower]).toEqual([true, expect.closeTo(Math.min(...costs) / optimum, 12)]);
    },
  ));

test("a response cannot tell the inputs of a distribution by the grid on which their sizes are exact", async () => {
  // Together, the first two cost 1 and 3 bins; apart, 2 and 2. The optima are 1 and 2.
  const adversary = drawing(binPacking, [
    [0.4, 0.4],
    [0.4, 0.4, 0.59, 0.59],
  ]);
  const { exhaustive, ratio, outcomes } = await refute({ problem: binPacking, adversary });
  expect([exhaustive, ratio.lower, outcomes.length]).toEqual([true, 4 / 3, 2]);
});

test("where a view has methods and the model no observation, the response to a distribution is not called the best", async () => {
  const { problem, adversaries } = (await import("../../src/models/packets/index.js")).default;
  const warnings = [];
  const blind = defineProblem({ ...problem, sight: undefined });
  const adversary = adversaries.find(({ name }) => name === "chin-fung").with({ n: 1 });
  const found = await refute({
    problem: blind,
    adversary,
    evaluations: 500,
    warn: (message) => warnings.push(message),
  });
  expect([found.exhaustive, warnings]).toEqual([false, [expect.stringContaining("needs games.observation")]]);
  expect((await refute({ problem: packets, adversary })).exhaustive).toBe(true);
});

test("a weak offline solution is not taken for an escape", async () => {
  // Without time, this solver offers only to put everything on one machine.
  const hasty = defineProblem({
    ...makespan,
    optimum: (instance, budget) =>
      budget.expired()
        ? { solution: instance.requests.map(() => 0), bound: 0.5, method: "hasty", unfinished: true }
        : makespan.optimum(instance, budget),
  });
  const adversary = lock([2], () => 0);
  expect(await refute({ problem: hasty, adversary })).toMatchObject({
    exhaustive: true,
    ratio: { lower: 1.5, upper: 1.5 },
  });
  expect(await refute({ problem: hasty, adversary, bound: 1.5, timeLimit: 0 })).toMatchObject({
    holds: false,
    ratio: { lower: 1 },
  });
});

test("an adaptive adversary that draws only on some replies is sampled", async () => {
  const adversary = defineAdversary(makespan, {
    name: "coin",
    adaptive: true,
    *play({ random }) {
      yield { size: 1 };
      if ((yield { size: 1 }).loads[1] === 1 && random.chance(1 / 2)) yield { size: 2 };
    },
  });
  const { exhaustive, randomized, confidence, instance } = await refute({
    problem: makespan,
    adversary,
    evaluations: 2000,
  });
  expect([exhaustive, randomized, instance]).toEqual([false, true, undefined]);
  // It costs 1 or 3, against 1 or 2.
  expect([confidence.lower < 4 / 3, confidence.upper > 4 / 3, confidence.upper < 1.5]).toEqual([
    true,
    true,
    true,
  ]);
});

test("a problem that offers no responses is tried on its policies, and says so", async () => {
  const problem = defineProblem({
    ...makespan,
    decisions: undefined,
    optimum: (instance, budget) => makespan.optimum(instance, budget),
  });
  const model = defineModel({ problem, policies: [deciding(problem, () => 0)] });
  const warnings = [];
  const found = await refute({
    problem: model,
    adversary: lock([2], () => 0),
    warn: (message) => warnings.push(message),
  });
  expect([found.against, found.ratio.lower, warnings.length]).toEqual(["listed", 2, 1]);
});

test("an adversary that keeps something between runs is refused", async () => {
  let runs = 0;
  const adversary = defineAdversary(makespan, {
    name: "forgetful",
    adaptive: true,
    *play() {
      for (let job = runs++ % 3; job < 4; job++) yield { size: 1 + (yield { size: 1 }).decision };
    },
  });
  await expect(refute({ problem: makespan, adversary })).rejects.toThrow(/plays differently/);
});
