import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  defineAdversary,
  definePolicy,
  defineProblem,
  defineStepProblem,
  findOptimum,
  Infeasible,
  mutationsOf,
  parseInstance,
  run,
  search,
  z,
} from "../../src/index.js";
import { forAll, tuples } from "../helpers.js";

/** Take items as they come, as long as they fit. */
const knapsack = (changes = {}) =>
  defineStepProblem({
    id: "knapsack",
    objective: "max",
    setup: { room: z.int().default(10) },
    request: { size: z.int().min(1) },
    start: () => ({ load: 0, taken: [] }),
    decisions: ({ load, size }, { room }) => (load + size <= room ? [true, false] : [false]),
    step: ({ load, taken, size }, takes) => (takes ? { load: load + size, taken: [...taken, size] } : {}),
    value: ({ load }) => load,
    ...changes,
  });

const items = (...sizes) => sizes.map((size) => ({ size }));
const fits = ({ load, size }) => load + size <= 10;
const policyOf = (problem, decide = fits) => definePolicy(problem, { name: "mine", create: () => decide });
const play = (problem, decide, adversary = items(2, 9, 3)) =>
  run({ problem, policy: policyOf(problem, decide), adversary });

test("a run has a referee, a checker and an optimum", async () => {
  expect(await play(knapsack())).toMatchObject({
    solution: [true, false, true],
    value: 5,
    optimum: { lower: 9, upper: 9, solution: [false, true, false], method: "every sequence of decisions" },
  });
});

test("the default optimum equals brute force", () =>
  forAll(60, fc.array(fc.integer({ min: 1, max: 25 }), { maxLength: 8, size: "max" }), async (sizes) => {
    const sums = tuples(sizes.length, 2).map((takes) =>
      sizes.reduce((sum, size, at) => sum + takes[at] * size, 0),
    );
    const truth = Math.max(...sums.filter((sum) => sum <= 30));
    expect(await findOptimum(knapsack(), { setup: { room: 30 }, requests: items(...sizes) })).toMatchObject({
      lower: truth,
      upper: truth,
    });
  }));

test("it is refused for a large input, whatever the time limit", () =>
  expect(
    findOptimum(
      knapsack(),
      { setup: { room: 1e9 }, requests: items(...Array.from({ length: 40 }, (_, at) => 1e6 + at)) },
      { timeLimit: 1000 },
    ),
  ).rejects.toThrow(/this input of 40 requests has too many/));

test("it tells apart states that JSON writes alike", async () => {
  const problem = knapsack({
    start: () => ({ limit: 0 }),
    decisions: () => [-Infinity, Infinity],
    step: (_, limit) => ({ limit }),
    value: ({ limit }) => (limit > 0 ? 2 : 1),
  });
  expect((await findOptimum(problem, { requests: items(1) })).lower).toBe(2);
});

test("a copy with another checker gets the optimum of that", async () => {
  const original = knapsack();
  const check = (instance, takes) => original.check(instance, takes) && takes.filter(Boolean).length;
  expect((await findOptimum(defineProblem({ ...original, check }), { requests: items(2, 9, 3) })).lower).toBe(
    2,
  );
});

test("an adaptive adversary is answered with the state and the decision", async () => {
  const [problem, answers] = [knapsack(), []];
  const adversary = defineAdversary(problem, {
    name: "two",
    adaptive: true,
    *play() {
      answers.push(yield { size: 4 }, yield { size: 7 });
    },
  });
  await play(problem, fits, adversary);
  expect(answers).toEqual([true, false].map((decision) => ({ load: 4, taken: [4], decision })));
});

test("with allows alone, decisions may be continuous", async () => {
  const problem = knapsack({
    decisions: undefined,
    allows: ({ load, size }, share) => share >= 0 && share <= 1 && load + share * size <= 10,
    step: ({ load, size }, share) => ({ load: load + share * size }),
    optimum: () => ({ method: "fill up", optimal: ({ load, size }) => Math.min(1, (10 - load) / size) }),
  });
  expect(await play(problem, () => 0.5)).toMatchObject({
    value: 7,
    optimum: { lower: 10, upper: 10, method: "fill up" },
  });
  await expect(play(problem, () => 1)).rejects.toThrow(
    /policy "mine", step 2: the decision 1 is not allowed/,
  );
});

test.each([
  [() => true, /policy "mine", step 2: a decision must be one of \[false\], got true/],
  [() => 1, /step 1: a decision must be one of \[true,false\], got 1/],
  [({ taken }) => taken.push(1) && false, /step 1: it threw/],
  [(view) => Object.assign(view, { size: 1 }) && true, /step 1: it threw/],
])("a cheating policy is refused (%#)", (decide, message) =>
  expect(play(knapsack(), decide)).rejects.toThrow(message),
);

test.each([[[true, true]], [[true]], ["ab"], [[true, "no"]]])("the checker refuses %j", (solution) => {
  const problem = knapsack();
  expect(() => problem.check(parseInstance(problem, { requests: items(6, 6) }), solution, "offline")).toThrow(
    Infeasible,
  );
});

test.each([
  [{ request: z.object({ size: z.int() }) }, /must give a schema for each field/],
  [{ setup: { room: 10 } }, /must give a schema for each field/],
  [{ decision: () => [] }, /did you mean decisions/],
  [{ step: undefined }, /step must be a function/],
  [{ decisions: undefined, allows: () => true }, /needs an optimum/],
  [{ start: () => ({ size: 0 }) }, /field "size" needs another name/],
  [{ start: () => ({ load: 0, taken: new Set() }) }, /and no Set/],
  [{ start: () => 0 }, /start of knapsack must return an object/],
  [{ step: () => {} }, /step of knapsack must return an object/],
  [{ step: () => ({ laod: 1 }) }, /sets "laod", but the state has only load, taken/],
  [{ value: () => Number.NaN }, /must be a number, got NaN/],
  [{ optimum: () => ({ method: "all", optimal: () => true }) }, /solver of knapsack is wrong: at request 1/],
  [
    { optimum: () => ({ method: "none", optimal: () => false }) },
    /the policy reaches 5, beyond the proved bound 0/,
  ],
])("a mistake in the definition is named (%#)", (changes, message) =>
  expect((async () => play(knapsack(changes)))()).rejects.toThrow(message),
);

describe("search", () => {
  const find = (problem, options) =>
    search({ problem, policy: policyOf(problem), evaluations: 600, ...options });

  test("needs no mutations where the fields are numbers, truth values and names", async () => {
    // Greedy takes an item of size 1, and then has no room for one of size 10.
    expect(await find(knapsack())).toMatchObject({
      ratio: { lower: 10 },
      instance: { requests: items(1, 10) },
    });
    const problem = knapsack({
      request: { size: z.int().min(1), gilt: z.boolean(), metal: z.enum(["tin", "gold"]) },
      start: () => ({ load: 0, worth: 0 }),
      step: ({ load, worth, size, gilt, metal }, takes) =>
        takes ? { load: load + size, worth: worth + size * (gilt ? 2 : 1) * (metal === "gold" ? 3 : 1) } : {},
      value: ({ worth }) => worth,
    });
    expect((await find(problem, { evaluations: 3000 })).ratio.lower).toBe(60);
  });

  test("keeps to what validate allows", async () => {
    const validate = ({ size }) => (size % 3 === 0 ? undefined : "a size is a multiple of 3");
    const mutations = { size: () => 4, fields: () => ({ size: { min: -5, max: 10, whole: true } }) };
    for (const problem of [knapsack({ validate }), knapsack({ validate, mutations })])
      expect((await find(problem)).ratio.lower).toBe(3);
  });

  test("says which field keeps it from guessing", () =>
    expect(find(knapsack({ request: { size: z.int(), name: z.string() } }))).rejects.toThrow(
      /none follow from its field "name"/,
    ));

  test("reports no input that is outside the model", () => {
    const mutations = mutationsOf({ size: () => 3, fields: () => ({ size: { min: 0.1, max: 0.9 } }) });
    return expect(
      find(defineProblem({ ...knapsack(), mutations }), {
        setup: { room: 1 },
        policy: policyOf(knapsack(), () => false),
      }),
    ).rejects.toThrow(/made an illegal input/);
  });
});
