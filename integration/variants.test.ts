// Variants, resource augmentation, predictions and exact expectations. The examples import the built package, so these tests do too.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  analyse,
  checkModel,
  defineModel,
  definePolicy,
  definePredictor,
  defineStepProblem,
  findOptimum,
  loadModel,
  parseInstance,
  problemIds,
  prove,
  readResults,
  refute,
  reproduce,
  run,
  runExactly,
  search,
  solve,
  variant,
  withPredictions,
  z,
} from "hindsight-sim";
import binModel, { binPacking, firstFit, nextFit } from "hindsight-sim/bin-packing";
import packetModel, { greedy, rmix } from "hindsight-sim/packets";
import { describe, expect, test } from "vitest";
import pagingModel, { lru, marking, missingPage, paging } from "../examples/paging.ts";
import predictedPaging, { blindOracle, popu } from "../examples/paging-predictions.ts";
import skiModel, { noisy, perfect, season, skiRental, trust } from "../examples/ski-rental-predictions.ts";
import { agreeable, cardinality, knownTotal } from "../examples/variants.ts";
import { collect, DATA, folderWith, hasData, hindsight, ROOT, tool } from "../test/helpers.js";

const items = (capacity, ...sizes) => ({ setup: { capacity }, requests: sizes.map((size) => ({ size })) });
const pages = (...list) => list.map((page) => ({ page }));
const packet = (release, deadline, weight = 1) => ({ release, deadline, weight });
const quiet = { warn() {} };
const example = (name) => join(ROOT, "examples", name);

describe("a variant", () => {
  test("refuses an input outside its restriction, and a search keeps inside", async () => {
    const { problem } = agreeable;
    expect(() => parseInstance(problem, { requests: [packet(0, 5), packet(1, 2)] })).toThrow(
      /the deadline 2 comes after/,
    );
    const { instance, ratio } = await search({
      problem: agreeable,
      policy: greedy,
      evaluations: 2000,
      ...quiet,
    });
    expect(ratio.lower).toBeGreaterThan(1.99);
    expect(parseInstance(problem, instance).requests).toHaveLength(instance.requests.length);
  });

  test("holds the policy and the optimum to a further rule", async () => {
    const options = { problem: cardinality.problem, adversary: items(10, 1, 1, 1, 1, 1), setup: { most: 2 } };
    await expect(run({ ...options, policy: firstFit })).rejects.toThrow(
      /step 3: a bin takes at most 2 items/,
    );
    expect(await run({ ...options, policy: cardinality.policies[0] })).toMatchObject({
      value: 3,
      optimum: { lower: 3, upper: 3 },
    });
  });

  test("tells bins of equal load apart where the rule does", async () => {
    // With two items a bin, 1 + 1 is full where 2 is not. The optimum pairs 8 with 2, and 1 with 1.
    const { problem } = cardinality;
    const instance = parseInstance(problem, items(10, 1, 1, 2, 8, 1, 1), { setup: { most: 2 } });
    expect(await findOptimum(problem, instance)).toMatchObject({ lower: 3, upper: 3 });
  });

  test("gives an interval, and not the original's optimum, where the input is long", async () => {
    const { problem } = cardinality;
    const instance = parseInstance(problem, items(100, ...Array(60).fill(1)), { setup: { most: 2 } });
    expect(await findOptimum(problem, instance, { timeLimit: 0 })).toMatchObject({ lower: 1, upper: 30 });
  });

  test("solves its own game, and not that of the original", async () => {
    const game = { setup: { capacity: 100 }, moves: [{ size: 49 }, { size: 51 }], depth: 4 };
    expect((await solve({ problem: binPacking, ...game })).value).toBe(1.5);
    expect(
      (await solve({ problem: cardinality.problem, ...game, setup: { capacity: 100, most: 1 } })).value,
    ).toBe(1);
    await expect(prove({ problem: cardinality, policy: nextFit, ...game, depth: undefined })).rejects.toThrow(
      /rule/,
    );
    expect(await cardinality.claims()).toEqual([]);
  });

  test("tells the policy what it knows, and refuses a file that says otherwise", async () => {
    const { problem } = knownTotal;
    let told = null;
    const policy = definePolicy(problem, {
      name: "listens",
      create: ({ setup }) => {
        told = setup.total;
        return () => 0;
      },
    });
    await run({ problem, policy, adversary: items(10, 2, 3) });
    expect(told).toBe(0.5);
    expect(() => parseInstance(problem, items(10, 2, 3), { setup: { total: 1 } })).toThrow(
      /given as 1, but the input has 0.5/,
    );
  });

  test("shows a timed policy the further fields of the requests that have come, and no others", async () => {
    const { problem } = variant(packetModel, { id: "coloured", request: { isRed: z.boolean() } });
    const asking = (id) =>
      definePolicy(problem, {
        name: "asks",
        create: () => (view) => (view.added(id ?? view.heaviest.id).isRed ? view.heaviest : null),
      });
    const adversary = [
      { ...packet(0, 0, 1), isRed: true },
      { ...packet(1, 1, 2), isRed: false },
    ];
    expect((await run({ problem, policy: asking(), adversary })).value).toBe(1);
    await expect(run({ problem, policy: asking(1), adversary })).rejects.toThrow(
      /step 1: added takes the index of a request that has arrived/,
    );
  });

  test("in run, leaves out an inherited policy that breaks its rule, unless that is named", () => {
    const folder = folderWith({ "in.json": items(10, 1, 1, 1, 1) });
    const args = ["run", `${example("variants.ts")}#cardinality`, "--input", "in.json", "--json"];
    const { status, rows, stderr } = hindsight(args, folder);
    expect([status, rows[0].policy, rows[0].value]).toEqual([0, "counting-fit", 2]);
    expect(stderr).toMatch(/policy "first-fit" is left out, as in step 4/);
    expect(hindsight([...args, "--policy", "first-fit"], folder).status).toBe(1);
  });

  test.each([agreeable, knownTotal, skiModel, predictedPaging])(
    "$problem.id passes its checks",
    async (model) => {
      expect((await checkModel(model)).filter(({ verdict }) => verdict === "failed")).toEqual([]);
    },
  );

  test.each(problemIds)("of %s with predictions plays as the original, and can be searched", async (id) => {
    const original = await loadModel(id);
    const model = withPredictions(original, {
      id: "counted",
      prediction: z.int().min(0),
      truth: ({ requests }) => [...requests.keys()],
    });
    const { workload, sizes } = await original.template();
    const adversary = original.adversaries.find(({ name }) => name === workload).with({ n: sizes[0] });
    const policy = await anyPolicy(original, adversary);
    const options = { policy, adversary, timeLimit: 0, ...quiet };
    const { value } = await run({ ...options, problem: original.problem });
    expect(await run({ ...options, problem: model.problem, predictor: model.predictors[0] })).toMatchObject({
      value,
      error: 0,
    });
    const { instance } = await search({
      problem: model,
      policy,
      evaluations: 60,
      fromScratch: true,
      ...quiet,
    });
    expect(instance.requests.map(({ prediction }) => typeof prediction)).toContain("number");
  });
});

/** The first policy of a model that applies to what an adversary sends. */
async function anyPolicy({ problem, policies }, adversary) {
  for (const policy of policies)
    if (await run({ problem, policy, adversary, timeLimit: 0, ...quiet }).catch(() => undefined))
      return policy;
}

describe("resource augmentation", () => {
  test("lets the optimum play under its own setup, in whatever unit the sizes are", async () => {
    const adversary = items(1.2, 0.6, 0.6, 0.6, 0.6);
    const result = await run({
      problem: binPacking,
      policy: firstFit,
      adversary,
      setup: { offline: { capacity: 1 } },
    });
    expect(result).toMatchObject({ value: 2, optimum: { lower: 4, upper: 4 }, ratio: { lower: 0.5 } });
  });

  test("is kept by a saved instance", () => {
    const folder = folderWith({ "in.json": items(4, 2, 2, 2, 2) });
    hindsight(
      "run bin-packing --input in.json --policy first-fit --offline-set capacity=3 --save out.json",
      folder,
    );
    expect(hindsight("opt bin-packing --input out.json --json", folder).rows[0].optimum.lower).toBe(4);
  });

  test.each([
    ["run bin-packing --input in.json --offline-set capacity=1", /under the optimum's setup/],
    ["run packets --adversary hajek --offline-set lookahead=1", /no effect on the optimum/],
    ["run bin-packing --input in.json --offline-set capacty=3", /did you mean.*capacity/],
  ])("%s is refused", (words, message) => {
    const { status, stderr } = hindsight(words, folderWith({ "in.json": items(4, 2) }));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test.each([
    [3, 2, "3/2"],
    [4, 2, "4/3"],
    [3, 1, "1"],
  ])("LRU with %i slots against %i has Sleator and Tarjan's %s", async (k, h, fraction) => {
    const setup = { slots: k, offline: { slots: h } };
    expect(
      (await prove({ problem: pagingModel, policy: lru, setup, moves: pages(...Array(k + 1).keys()) }))
        .fraction,
    ).toBe(fraction);
  });

  test("a certificate does not verify once the optimum's setup is taken out of it", () => {
    const folder = folderWith({ "pages.json": { moves: pages(0, 1, 2, 3) } });
    const model = example("paging.ts");
    hindsight(
      [
        "prove",
        model,
        ..."--input pages.json --policy lru --offline-set slots=2 --save proof.json".split(" "),
      ],
      folder,
    );
    const verify = () => hindsight(["verify", "proof.json", "--problem", model], folder).status;
    expect(verify()).toBe(0);
    const path = join(folder, "proof.json");
    writeFileSync(
      path,
      JSON.stringify(JSON.parse(readFileSync(path, "utf8")), (key, value) =>
        key === "offline" ? undefined : value,
      ),
    );
    expect(verify()).not.toBe(0);
  });

  test("reaches solve, refute and search", async () => {
    // No two of these share a bin of the optimum's, and any two share one of the policy's. A single item has the ratio 1.
    const setup = { capacity: 4, offline: { capacity: 3 } };
    expect((await solve({ problem: binPacking, setup, moves: [{ size: 2 }], depth: 4 })).value).toBe(1);
    const augmented = { slots: 3, offline: { slots: 1 } };
    // The policy faults on all 6 requests, and a cache of one slot on no more.
    const best = await refute({
      problem: pagingModel,
      adversary: missingPage.with({ rounds: 2 }),
      setup: augmented,
    });
    expect(best.ratio.lower).toBe(1);
    // With bins twice as large, Next Fit fills all but its last one beyond a bin of the optimum's.
    const found = await search({
      problem: binModel,
      policy: nextFit,
      setup: { capacity: 80, offline: { capacity: 40 } },
      evaluations: 2000,
      ...quiet,
    });
    expect(found.ratio.lower).toBe(1);
    expect(found.instance.requests.every(({ size }) => 2 * size <= found.instance.setup.capacity)).toBe(true);
  });
});

describe("predictions", () => {
  const days = (count, prediction) => Array.from({ length: count }, () => ({ prediction }));

  test.each([
    [30, 30, 14, 0],
    [5, 10, 14, 5],
    [20, 9, 29, 11],
    [19, 9, 19, 10],
  ])(
    "trust, on %i days of which %i are predicted, pays %i with the error %i",
    async (count, predicted, value, error) => {
      expect(
        await run({ problem: skiRental, policy: trust, adversary: days(count, predicted) }),
      ).toMatchObject({ value, error });
    },
  );

  test.each([
    [0, 1.4],
    [3, 2],
    [undefined, 2.9],
  ])("with the largest error %s, search finds %d", async (maxError, ratio) => {
    for (const fromScratch of [false, true]) {
      const found = await search({
        problem: skiModel,
        policy: trust,
        maxError,
        fromScratch,
        evaluations: 4000,
      });
      expect(found.ratio.lower).toBeCloseTo(ratio, 9);
      expect(found.error).toBeLessThanOrEqual(maxError ?? Infinity);
    }
  });

  test("a transcript tells the predictions", () => {
    const folder = folderWith({ "in.csv": "page,prediction\n5,2\n6,\n" });
    const { stdout } = hindsight(
      ["run", example("paging-predictions.ts"), ..."--input in.csv --policy lru --trace".split(" ")],
      folder,
    );
    expect(stdout).toMatch(/request for page 5, prediction 2\n[\s\S]*request for page 6\n/);
  });

  test("noise follows the seed, and leaves the input as it is", async () => {
    const play = (seed, sigma) =>
      run({ problem: skiRental, policy: trust, adversary: season, predictor: noisy.with({ sigma }), seed });
    const [first, again, right] = [await play(3, 50), await play(3, 50), await play(3, 0)];
    expect(again.instance).toEqual(first.instance);
    expect([first.requests, first.error > 0, right.error]).toEqual([right.requests, true, 0]);
  });

  test("a predictor that knows only the past is never told the truth, and goes with an adaptive adversary", async () => {
    const { problem } = predictedPaging;
    const shown = [];
    const predictor = definePredictor(problem, {
      name: "spy",
      create:
        () =>
        (...args) =>
          shown.push(args),
    });
    await run({ problem, policy: blindOracle, adversary: [{ page: 5, prediction: 1 }], predictor });
    expect(shown).toEqual([[{ page: 5 }, 0, undefined]]);
    const options = { problem, policy: blindOracle, adversary: missingPage.with({ rounds: 2 }) };
    expect((await run({ ...options, predictor: popu })).error).toBeGreaterThan(0);
    await expect(run({ ...options, predictor: predictedPaging.predictors[1] })).rejects.toThrow(
      /needs the whole input/,
    );
  });

  test("a prediction outside the schema is the predictor's fault", async () => {
    const predictor = definePredictor(skiRental, { name: "negative", create: () => (_, index) => -index });
    await expect(run({ problem: skiRental, policy: trust, adversary: days(3), predictor })).rejects.toThrow(
      /predictor "negative", step 2/,
    );
  });

  test("the examples' claims stand, and a claim of consistency fails without its limit on the error", async () => {
    const verdicts = async (model) =>
      (await collect(await reproduce(model, { quick: true }))).map(({ verdict }) => verdict);
    expect([...(await verdicts(skiModel)), ...(await verdicts(predictedPaging))]).toEqual(
      Array(3).fill("consistent"),
    );
    const claim = { id: "c", kind: "upper-bound", statement: "1 + λ", policy: trust, bound: 1.5 };
    const scenarios = [{ adversary: season, predictor: perfect, trials: 3 }];
    const claims = [claim, { ...claim, id: "d", domain: { maxError: 0 }, scenarios }];
    expect(await verdicts(defineModel({ problem: skiRental, claims }))).toEqual(["failed", "consistent"]);
  });

  test("a sweep draws the ratio against the error, and consistency against robustness", () => {
    const folder = folderWith();
    expect(
      hindsight(["sweep", join(ROOT, "experiments/ski-rental-predictions.ts"), "--out", "out"], folder)
        .status,
    ).toBe(0);
    const { tradeoffs } = analyse(readResults([join(folder, "out")])[0]);
    expect(tradeoffs.find(({ params }) => params.lambda === 0.5)).toMatchObject({
      consistency: 1.4,
      robustness: 2.9,
    });
    expect(readFileSync(join(folder, "out/report.html"), "utf8")).toMatch(
      /Ratio against the error[\s\S]*Consistency against robustness/,
    );
  });

  test.skipIf(!hasData)("the Brightkite script gives the published table", () => {
    const args = [
      join(ROOT, "experiments/brightkite-table.ts"),
      join(DATA, "brightkite/brightkite.jsonl.gz"),
    ];
    expect(
      tool("tsx/dist/cli.mjs", args, ROOT)
        .stdout.match(/\d[\d.]*/g)
        .join(" "),
    ).toBe("33990 1 43883 1.291 58029 1.707");
  });
});

describe("an exact expectation", () => {
  test("of Marking is the one worked out by hand", async () => {
    // Page 3 evicts one of three. Page 0 then faults with the probability 1/3, and page 1 with 1/2.
    const result = await runExactly({ problem: paging, policy: marking, adversary: pages(3, 0, 1) });
    expect(result.value).toBeCloseTo(1 + 1 / 3 + 1 / 2, 12);
    expect(result).toMatchObject({ exact: true, outcomes: expect.any(Number), optimum: { lower: 1 } });
  });

  test("is refused where the policy draws from a continuum", async () => {
    await expect(
      runExactly({ problem: packetModel.problem, policy: rmix, adversary: [packet(0, 0)] }),
    ).rejects.toThrow(/draws from a continuum/);
  });
});

test("search moves requests that are sets, from their schema", async () => {
  // Hitting set: taking the least element of each set that is not hit pays 4 on {0, 3}, {1, 3}, {2, 3}, {3}, where element 3 alone would do.
  const isSet = (list) => new Set(list).size === list.length;
  const problem = defineStepProblem({
    id: "hitting-set",
    objective: "min",
    request: { set: z.array(z.int().min(0).max(3)).min(1).refine(isSet) },
    start: () => ({ taken: [] }),
    decisions: ({ taken, set }) => (set.some((each) => taken.includes(each)) ? [null] : set),
    step: ({ taken }, element) => (element === null ? {} : { taken: [...taken, element] }),
    value: ({ taken }) => taken.length,
  });
  const policy = definePolicy(problem, {
    name: "least",
    create:
      () =>
      ({ taken, set }) =>
        set.some((each) => taken.includes(each)) ? null : Math.min(...set),
  });
  expect((await search({ problem, policy, evaluations: 3000, ...quiet })).ratio.lower).toBe(4);
});
