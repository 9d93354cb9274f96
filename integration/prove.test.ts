// Known ratios, and the command. The examples import the built package, so these tests do too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { checkModel, definePolicy, defineStepProblem, prove, reproduce, watchProve, z } from "hindsight-sim";
import { firstValueFrom, lastValueFrom, toArray } from "rxjs";
import { describe, expect, test } from "vitest";
import servers from "../examples/k-server.ts";
import lists from "../examples/list-update.ts";
import pagingModel, { paging } from "../examples/paging.ts";
import skiModel, { skiRental } from "../examples/ski-rental.ts";
import { BIN, folderWith, forAll, hindsight, ROOT } from "../test/helpers.js";
import { anyTables, expectExactRatios, pages, upTo, windows } from "../test/prove/problems.js";

async function expectProved(options, fraction, more = {}) {
  expect(await prove(options)).toMatchObject({ fraction, proved: true, ...more });
}

const automaton = (problem, start, step) =>
  definePolicy(problem, { name: "mine", automaton: { start, step } });

test("random automata keep to their proofs", () => forAll(60, anyTables, expectExactRatios));

describe("paging", () => {
  const game = (slots, count) => ({ problem: pagingModel, setup: { slots }, moves: pages(count) });

  test.each([
    [2, 3],
    [3, 5],
    [4, 6],
    [5, 6],
  ])("with %i slots and %i pages, LRU, FIFO and the best policy have k", async (k, count) => {
    for (const policy of ["lru", "fifo", undefined])
      await expectProved({ ...game(k, count), policy }, `${k}`, { strict: `${k}` });
  });

  test.each([
    [2, 3, "3/2"],
    [3, 4, "11/6"],
    [2, 4, "2"],
  ])("with %i slots and %i pages, Marking has %s", (k, count, fraction) =>
    expectProved({ ...game(k, count), policy: "marking" }, fraction, { randomized: true }),
  );

  test("LIFO is not competitive", () => {
    const policy = automaton(
      paging,
      () => null,
      (_, { cache, page }) => [cache.includes(page) ? null : cache.at(-1), null],
    );
    return expectProved({ ...game(3, 4), policy }, "inf");
  });

  test("Flush-when-full has k", () => {
    const problem = defineStepProblem({
      id: "flushing",
      objective: "min",
      request: { page: z.int() },
      start: () => ({ cache: [0, 1, 2], faults: 0 }),
      decisions: ({ cache, page }) =>
        cache.includes(page) || cache.length < 3 ? [[]] : [...cache.map((one) => [one]), cache],
      step: ({ cache, faults, page }, out) =>
        cache.includes(page)
          ? {}
          : { cache: [...cache.filter((one) => !out.includes(one)), page].sort(), faults: faults + 1 },
      value: ({ faults }) => faults,
      forget: () => ({ faults: 0 }),
    });
    const policy = automaton(
      problem,
      () => null,
      (_, { cache, page }) => [cache.includes(page) || cache.length < 3 ? [] : cache, null],
    );
    return expectProved({ problem, policy, moves: pages(5) }, "3", { strict: "3" });
  });
});

describe("ski rental", () => {
  const game = (price) => ({ problem: skiModel, setup: { price }, moves: [{}] });
  const renting = (days) =>
    automaton(
      skiRental,
      () => 0,
      (day, { owns }) =>
        owns ? ["ski", day] : day < days ? ["rent", day + Number(days < Infinity)] : ["buy", day],
    );

  test("break-even has bounded costs, and the strict ratio 2 − 1/B", () =>
    expectProved({ ...game(10), policy: "break-even" }, "0", { constant: "19", strict: "19/10" }));
  test("to rent for five days has 5/2", () =>
    expectProved({ ...game(10), policy: renting(5) }, "0", { strict: "5/2" }));
  test("never to buy is not competitive", () =>
    expectProved({ ...game(10), policy: renting(Infinity) }, "inf"));
  test("no policy beats 2 − 1/B", () => expectProved(game(100), "0", { strict: "199/100" }));
});

test.each([
  ["move-to-front", { items: 3 }, "3/2"],
  ["move-to-front", { items: 4 }, "8/5"],
  ["move-to-front", { items: 3, partial: true }, "2"],
  ["timestamp", { items: 3, partial: true }, "2"],
  ["timestamp", { items: 4 }, "8/5"],
  ["transpose", { items: 3 }, "2"],
  ["transpose", { items: 4, partial: true }, "6"],
  [undefined, { items: 3 }, "3/2"],
  [undefined, { items: 4 }, "8/5"],
  [undefined, { items: 3, partial: true, freeMoves: false }, "3"],
])("list update: %s with %j has %s", (policy, setup, fraction) =>
  expectProved(
    { problem: lists, policy, setup, moves: upTo(setup.items).map((item) => ({ item })) },
    fraction,
  ),
);

test.each([
  [{ start: [0, 3] }, [0, 1, 3], { "double-coverage": "2", "work-function": "2", best: "2", greedy: "inf" }],
  [{ start: [0, 1, 2] }, upTo(6), { "double-coverage": "3", "work-function": "3", best: "3" }],
  [{ start: [0, 1], circle: 6 }, upTo(6), { "work-function": "2", best: "2", greedy: "inf" }],
])("servers with %j on %j", async (setup, points, ratios) => {
  for (const [name, fraction] of Object.entries(ratios))
    await expectProved(
      {
        problem: servers,
        policy: name === "best" ? undefined : name,
        setup,
        moves: points.map((point) => ({ point })),
      },
      fraction,
    );
});

const FIBONACCI = [1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233];

test.each([
  [2, [1, 2], { greedy: "3/2", "edf-alpha": "3/2", "edf-alpha:alpha=2": "4/3", best: "4/3" }],
  [2, [3, 5, 8], { greedy: "13/8", "edf-alpha": "8/5", best: "11/8" }],
  [2, FIBONACCI, { "edf-alpha": "377/233", best: "3/2" }],
  [3, [2, 3, 5], { greedy: "5/3", "edf-alpha": "8/5", best: "7/5" }],
  [4, [21, 22, 34], { "toggle-h": "55/34" }],
])("packets with the span %i and the weights %j", async (span, weights, ratios) => {
  for (const [name, fraction] of Object.entries(ratios))
    await expectProved(
      { problem: "packets", policy: name === "best" ? undefined : name, moves: windows(span, weights) },
      fraction,
    );
});

test.each([
  ["next-fit", 10, upTo(11).slice(1), "20/11"],
  ["harmonic:k=3", 10, upTo(11).slice(1), "3/2"],
  ["harmonic", 420, [1, 61, 141, 211], "101/60"],
])("bin packing: %s in bins of %i with %j has %s", (policy, capacity, sizes, fraction) =>
  expectProved(
    { problem: "bin-packing", policy, setup: { capacity }, moves: sizes.map((size) => ({ size })) },
    fraction,
  ),
);

test.each([lists, servers])(
  "$problem.id passes its checks, and its claims are proved on an alphabet",
  async (model) => {
    expect((await checkModel(model)).filter(({ verdict }) => verdict === "failed")).toEqual([]);
    for (const outcome of await reproduce(model, { draws: false, quick: true }))
      expect(outcome).toMatchObject({
        verdict: "consistent",
        proof: { holds: true },
        foil: { caught: true },
      });
  },
);

test("a closure with no finite table still gets an input on which it does badly", async () => {
  const lfu = definePolicy(paging, {
    name: "lfu",
    create() {
      const counts = [0, 0, 0];
      return ({ cache, page }) => {
        counts[page]++;
        return cache.includes(page) ? null : cache.reduce((a, b) => (counts[b] < counts[a] ? b : a));
      };
    },
  });
  const { proved, measured, value, replay } = await prove({
    problem: paging,
    policy: lfu,
    setup: { slots: 2 },
    moves: pages(3),
  });
  expect([proved, measured]).toEqual([false, true]);
  expect(replay.ratio.lower).toBeGreaterThan(Math.min(0.9 * value, 10));
});

test("a proof can be watched, and ends when nobody watches", async () => {
  const options = {
    problem: servers,
    setup: { start: [0, 1, 2] },
    moves: upTo(5).map((point) => ({ point })),
  };
  const events = await lastValueFrom(watchProve(options).pipe(toArray()));
  expect([events[0].phase, events.at(-1).result.fraction]).toEqual(["listing the states of k-server", "3"]);
  const phases = [];
  await firstValueFrom(watchProve({ ...options, onProgress: ({ phase }) => phases.push(phase) }));
  await setTimeout(500);
  expect(phases).toHaveLength(1);
});

describe("the command", () => {
  const [PAGING, SERVERS] = ["paging", "k-server"].map((name) => join(ROOT, `examples/${name}.ts`));
  const files = {
    "pages.json": { setup: { slots: 2 }, moves: pages(3) },
    "line.json": { moves: [0, 1, 3].map((point) => ({ point })) },
    "closure.ts": `import { definePolicy } from "hindsight-sim";
      import { paging } from ${JSON.stringify(PAGING)};
      export default definePolicy(paging, { name: "lru", create: () => (view) => (view.cache.includes(view.page) ? null : view.cache[view.faults % 2]) });`,
  };

  test("exits with 0 only for a bound that is proved, and saves nothing of a conjecture", () => {
    const folder = folderWith(files);
    const statusOf = (flags) =>
      hindsight(["prove", PAGING, "--input", "pages.json", ...flags.split(" ")], folder).status;
    expect(
      [
        "lru --bound 2",
        "lru --bound 1.999",
        "marking --bound 3/2",
        "./closure.ts",
        "./closure.ts --bound 2",
        "./closure.ts --save c.json",
      ].map((flags) => statusOf(`--policy ${flags}`)),
    ).toEqual([0, 1, 0, 0, 1, 1]);
    expect(existsSync(join(folder, "c.json"))).toBe(false);
  });

  test("writes both halves, which verify checks and run plays against each other, and refuses a lowered ratio", () => {
    const folder = folderWith(files);
    const own = (command, ...words) => hindsight([command, ...words, "--json"], folder);
    expect(
      own("prove", SERVERS, "--input", "line.json", "--save", "both.json", "--save-policy", "best.json").rows,
    ).toMatchObject([{ policy: null, fraction: "2", proved: true }]);
    for (const file of ["both.json", "best.json"]) {
      expect(own("verify", file, "--problem", SERVERS)).toMatchObject({
        status: 0,
        rows: [{ valid: true, exact: "2" }],
      });
      writeFileSync(
        join(folder, "low.json"),
        JSON.stringify({ ...JSON.parse(readFileSync(join(folder, file), "utf8")), fraction: "19/10" }),
      );
      expect(own("verify", "low.json", "--problem", SERVERS)).toMatchObject({
        status: 1,
        rows: [{ valid: false }],
      });
    }
    const { rows } = own(
      "run",
      SERVERS,
      "--adversary",
      "both.json:steps=5000",
      "--policy",
      "best.json",
      "--policy",
      "double-coverage",
    );
    expect(rows).toMatchObject(Array(2).fill({ requests: 5000, ratio: { lower: expect.closeTo(2, 2) } }));
    expect(own("prove", SERVERS, "--input", "line.json", "--policy", "best.json").rows).toMatchObject([
      { fraction: "2", proved: true },
    ]);
  });

  test("draws the worst run and the automaton, and shows a user's text as text", () => {
    const folder = folderWith({
      "names.json": { setup: { slots: 1 }, moves: [{ page: 0 }, { page: "<img src=x>" }] },
    });
    const { status } = hindsight(
      ["prove", PAGING, "--input", "names.json", "--policy", "lru", "--report", "r.html"],
      folder,
    );
    const page = readFileSync(join(folder, "r.html"), "utf8");
    expect([status, page.includes("<img src=x>")]).toEqual([0, false]);
    for (const part of ["lru on the worst input", "The nodes with their potentials", "&#60;img src=x&#62;"])
      expect(page).toContain(part);
  });

  test("names the line of a bad move, and never overwrites its alphabet", () => {
    const folder = folderWith({ ...files, "bad.json": '{ "moves": [\n{ "page": 0 },\n{ "page": [] }\n] }' });
    expect(hindsight(["prove", PAGING, "--input", "bad.json"], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("bad.json:3: moves[1].page"),
    });
    expect(
      hindsight(["prove", PAGING, "--input", "pages.json", "--save", "pages.json"], folder).stderr,
    ).toContain("would overwrite an input");
  });

  test("is ended by Ctrl-C", async () => {
    const folder = folderWith({ "many.json": { moves: windows(4, [1, 2, 3, 4]) } });
    const child = spawn(
      process.execPath,
      [BIN, "prove", "packets", "--input", "many.json", "--policy", "greedy"],
      { cwd: folder },
    );
    await setTimeout(2000);
    child.kill("SIGINT");
    const [code, signal] = await once(child, "exit");
    expect(code === 130 || signal === "SIGINT").toBe(true);
  });
});
