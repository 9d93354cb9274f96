// Long work as streams. These use the built package, whose threads and processes are the real ones.
import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  readResults,
  refute,
  run,
  runSweep,
  runTrials,
  search,
  solve,
  summarize,
  watchRefute,
  watchReproduce,
  watchSearch,
  watchSolve,
  watchSweep,
  watchTrials,
  watchTune,
} from "hindsight-sim";
import { binPacking, firstFit, nextFit, uniform } from "hindsight-sim/bin-packing";
import { edfAlpha, hajek, packets } from "hindsight-sim/packets";
import { lastValueFrom, Observable, takeUntil, timer, toArray } from "rxjs";
import { expect, test } from "vitest";
import { collect, projectWith } from "../test/helpers.js";
import { start } from "./processes.js";

async function watched(stream) {
  expect(stream).toBeInstanceOf(Observable);
  const events = await lastValueFrom(stream.pipe(toArray()));
  const progress = events.slice(0, -1);
  expect([new Set(progress.map(({ type }) => type)), events.at(-1).type]).toEqual([
    new Set(["progress"]),
    "result",
  ]);
  return { progress, ratios: progress.map(({ ratio }) => ratio), result: events.at(-1).result };
}

const rising = (numbers) => numbers.toSorted((a, b) => a - b);

const experiment = (trials) => `
  import { defineExperiment } from "hindsight-sim";
  import { binPacking, firstFit, uniform } from "hindsight-sim/bin-packing";
  export default defineExperiment({
    name: "fits", problem: binPacking, policies: [firstFit], adversaries: [uniform.with({ n: 20 })], trials: ${trials}, timeLimit: 0,
  });`;

test("trials tell of each run and the worst so far, and end in their summaries", async () => {
  const options = {
    problem: binPacking,
    policies: [nextFit, firstFit],
    adversary: uniform.with({ n: 20 }),
    trials: 5,
  };
  const [{ progress, result }, runs] = [
    await watched(watchTrials(options)),
    await collect(runTrials(options)),
  ];
  expect(progress.map(({ done, total, latest }) => [done, total, latest])).toEqual(
    runs.map((each, at) => [at + 1, 10, each]),
  );
  expect(progress.at(-1).worst.ratio.lower).toBe(Math.max(...runs.map(({ ratio }) => ratio.lower)));
  expect(result).toEqual([0, 1].map((policy) => summarize(runs.filter((_, at) => at % 2 === policy))));
});

test("a timer can end trials that never pause by themselves", async () => {
  const endless = watchTrials({
    problem: binPacking,
    policies: [firstFit],
    adversary: [{ size: 1 }],
    trials: 1e9,
  });
  expect((await lastValueFrom(endless.pipe(takeUntil(timer(50))))).type).toBe("progress");
});

test("a search tells of its best input so far, and ends as it does unwatched", async () => {
  const options = {
    problem: packets,
    policy: edfAlpha,
    setup: { span: 3 },
    evaluations: 8000,
    fromScratch: true,
  };
  const { progress, ratios, result } = await watched(watchSearch(options));
  expect(ratios).toEqual(rising(ratios));
  for (const { input, ratio } of [progress[0], progress.at(-1)])
    expect((await run({ ...options, adversary: input })).ratio.lower).toBeCloseTo(ratio, 9);
  expect(result).toEqual(await search(options));
});

test("a tuning tells of its best parameters so far", async () => {
  const options = {
    problem: packets,
    policy: edfAlpha,
    setup: { span: 2 },
    params: { alpha: [1, 3] },
    evaluations: 2000,
  };
  const { progress, result } = await watched(watchTune(options));
  expect(progress[0].ratio).toBeUndefined();
  expect(result.rounds.map(({ params }) => params)).toContainEqual(progress.at(-1).params);
});

test("a refutation tells of the least ratio so far", async () => {
  const options = { problem: packets, adversary: hajek.with({ gap: 0.01 }) };
  const { ratios, result } = await watched(watchRefute(options));
  expect(ratios.at(-1)).toBeCloseTo(result.ratio.lower, 9);
  expect(JSON.stringify(result)).toBe(JSON.stringify(await refute(options)));
});

test("a game tells what is forced so far", async () => {
  const game = {
    problem: binPacking,
    setup: { capacity: 420 },
    moves: [61, 141, 211].map((size) => ({ size })),
    depth: 20,
  };
  const { ratios, result } = await watched(watchSolve(game));
  expect([...ratios, result.value]).toEqual(rising([...ratios, result.value]));
  expect(result).toEqual(await solve(game));
});

test("claims come one by one", async () => {
  const { progress, result } = await watched(watchReproduce("skyline", { draws: false }));
  expect(new Set(progress.map(({ outcome }) => outcome))).toEqual(new Set(result));
});

test("a sweep tells of its cells, and one that was stopped goes on from there", async () => {
  const folder = projectWith({ "fits.ts": experiment(300) });
  const [file, out] = [join(folder, "fits.ts"), join(folder, "out")];
  const stop = new AbortController();
  const first = await runSweep(file, {
    out,
    signal: stop.signal,
    onProgress: (done) => done >= 5 && stop.abort(),
  });
  expect(first.cells.length).toBeGreaterThanOrEqual(5);
  expect(first.cells.length).toBeLessThan(300);
  const { progress, ratios, result } = await watched(watchSweep(file, { out }));
  expect(progress[0]).toMatchObject({ done: first.cells.length, total: 300 });
  expect(progress.flatMap(({ cells }) => cells)).toHaveLength(300 - first.cells.length);
  expect(ratios.at(-1)).toBe(Math.max(...result.cells.map(({ ratio }) => ratio.lower)));
});

// Each of these would take hours. A program can end only once no thread or process is left.
test.each([
  ["watchTrials({ problem: packets, policies: [edfAlpha], adversary: hajek, trials: 1e9 })"],
  ["watchSearch({ problem: packets, policy: edfAlpha, evaluations: 1e10, jobs: 2 })"],
  [
    "watchTune({ problem: packets, policy: edfAlpha, params: { alpha: [1, 3] }, evaluations: 1e10, jobs: 2 })",
  ],
  ['watchRefute({ problem: "line-tsp", adversary: "closed-bound", evaluations: 1e10, jobs: 2 })'],
  [
    'watchSolve({ problem: "bin-packing", setup: { capacity: 97 }, moves: [3, 7, 13, 23, 31, 49].map((size) => ({ size })), depth: 60, timeLimit: 1e5 })',
  ],
  ['watchSweep("fits.ts", { out: "out", jobs: 2 })'],
  ['watchReproduce("packets", { thorough: true, jobs: 2 })'],
])("unsubscribing from %s stops it with its workers", async (call) => {
  const [name] = call.split("(");
  const folder = projectWith({
    "fits.ts": experiment(1e6),
    "script.js": `
      import { ${name} } from "hindsight-sim";
      import { edfAlpha, hajek, packets } from "hindsight-sim/packets";
      import { takeUntil, timer } from "rxjs";
      ${call}.pipe(takeUntil(timer(4000))).subscribe({ complete: () => console.log("gone") });`,
  });
  expect(await start(process.execPath, ["script.js"], folder).ended).toMatchObject({
    status: 0,
    output: "gone\n",
  });
  if (existsSync(join(folder, "out")))
    expect(readResults([join(folder, "out")], () => {})[0].cells.length).toBeLessThan(1e6);
});
