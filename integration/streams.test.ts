// Live input, and adversaries that are streams, through the real command.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { BIN, DATA, folderWith, hasData, hindsight, ROOT } from "../test/helpers.js";
import { command, until } from "./processes.js";

const FOLLOW = "run bin-packing --policy first-fit --set capacity=10 --input - --follow";
const HEAD = `
  import { defineAdversary, definePolicy } from "hindsight-sim";
  import { binPacking } from "hindsight-sim/bin-packing";
  import { concat, concatMap, delay, map, mergeMap, of, startWith, take, takeWhile } from "rxjs";`;

/** Starts a command whose input stays open. */
function live(words, folder = ROOT) {
  const running = command(folder, ...words.split(" "));
  const rows = () => (running.output().match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));
  const send = (text, requests) => {
    running.child.stdin.write(text);
    return until(() => rows().at(-1)?.requests >= requests);
  };
  return { ...running, rows, send };
}

describe("run --follow", () => {
  test.skipIf(!hasData)(
    "prints results on the KTH log before it ends, and last the value that --input gives",
    async () => {
      const path = join(DATA, "swf", "KTH-SP2-1996-2.1-cln.swf");
      const [words, log] = [
        "run flow-rejection --policy spt-reject --time-limit 0 --json",
        readFileSync(path),
      ];
      const { child, rows, send, ended } = live(`${words} --input - --follow`);
      await send(log.subarray(0, 1e6), 10_000);
      child.stdin.end(log.subarray(1e6));
      expect((await ended).status).toBe(0);
      expect(rows().at(-1)).toEqual({
        ...hindsight([...words.split(" "), "--input", path]).rows[0],
        source: "-",
      });
      expect(rows().filter(({ prefix }) => !prefix)).toHaveLength(1);
    },
  );

  test("answers each row as it comes, and on Ctrl-C gives and saves the result so far", async () => {
    const folder = folderWith();
    const { child, rows, send, ended } = live(`${FOLLOW} --json --save seen.json`, folder);
    for (const [at, size] of [4, 4, 6, 6].entries()) await send(`{"size":${size}}\n`, at + 1);
    child.stdin.write('{"size":');
    child.kill("SIGINT");
    expect((await ended).status).toBe(0);
    expect(rows().map(({ requests, ratio, prefix }) => [requests, ratio.lower, prefix])).toEqual([
      [1, 1, true],
      [2, 1, true],
      [3, 1, true],
      [4, 1.5, true],
      [4, 1.5, undefined],
    ]);
    expect(
      hindsight("run bin-packing --policy first-fit --input seen.json --json", folder).rows[0].value,
    ).toBe(3);
  });

  test("Ctrl-C before any row is an interruption", async () => {
    const folder = folderWith({
      "hello.ts": `${HEAD} console.error("ready"); export { firstFit as default } from "hindsight-sim/bin-packing";`,
    });
    const { child, output, ended } = live(FOLLOW.replace("first-fit", "hello.ts"), folder);
    await until(() => output().includes("ready"));
    child.kill("SIGINT");
    const { status, signal } = await ended;
    expect([130, "SIGINT"]).toContain(signal ?? status);
  });

  test("a policy that hangs does not keep Ctrl-C from ending it", async () => {
    const policy = `${HEAD} import { writeSync } from "node:fs";
      export default definePolicy(binPacking, { name: "loop", create: () => () => { writeSync(2, "inside\\n"); for (;;); } });`;
    const { child, output, ended } = live(
      FOLLOW.replace("first-fit", "loop.ts"),
      folderWith({ "loop.ts": policy }),
    );
    child.stdin.write('{"size":1}\n');
    for (const times of [1, 2]) {
      await until(() => output().match(/inside/g)?.length === times);
      child.kill("SIGINT");
    }
    expect((await ended).signal).toBe("SIGINT");
  });

  test("a bad row ends it while the input is open, unless such rows are skipped", async () => {
    const [strict, lenient] = [live(`${FOLLOW} --json`), live(`${FOLLOW} --json --skip-bad-rows`)];
    strict.child.stdin.write("size\n4\n11\n6\n");
    expect(await strict.ended).toMatchObject({
      status: 2,
      output: expect.stringMatching(/error: -:3: .*exceeds/),
    });
    await lenient.send("size\n4\n11\n6\n", 2);
    await until(() => /-:3: left out: .*exceeds/.test(lenient.output()));
  });

  test("a policy's foul is told as in any run", () => {
    const policy = `${HEAD} export default definePolicy(binPacking, { name: "one-bin", create: () => () => 0 });`;
    const { status, stderr } = hindsight(
      FOLLOW.replace("first-fit", "one.ts"),
      folderWith({ "one.ts": policy }),
      "size\n6\n6\n1\n1\n",
    );
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/The steps so far[\s\S]*policy "one-bin", step 2/),
    ]);
  });

  test("a table and CSV have one header, and a row for each prefix and policy", () => {
    const [words, input] = [`${FOLLOW} --policy next-fit`, "size\n6\n6\n4\n4\n"];
    const csv = parse(hindsight(`${words} --csv`, ROOT, input).stdout, { columns: true });
    expect(
      csv.map(({ requests, value, prefix }) => `${requests} ${value} ${prefix}`.trim()).slice(-4),
    ).toEqual(["2 2 true", "2 2 true", "4 2", "4 3"]);
    const table = hindsight(words, ROOT, input).stdout.trimEnd().split("\n");
    expect([table.length, table[0]]).toEqual([
      csv.length + 1,
      expect.stringMatching(/^policy +requests +value/),
    ]);
  });

  test("it ends when nobody reads its output, and does not overwrite the file that feeds it", () => {
    const shell = (line, cwd) =>
      spawnSync("sh", ["-c", line.replace("HINDSIGHT", `"${process.execPath}" "${BIN}"`)], {
        cwd,
        encoding: "utf8",
      });
    expect(
      shell(`yes '{"size":1}' | HINDSIGHT ${FOLLOW} --json | head -n 2`).stdout.match(/"prefix":true/g),
    ).toHaveLength(2);
    const folder = folderWith({ "log.jsonl": '{"size":1}\n{"size":2}\n' });
    for (const line of [`cat log.jsonl | HINDSIGHT ${FOLLOW}`, `HINDSIGHT ${FOLLOW} < log.jsonl`])
      expect(shell(`${line} --save log.jsonl`, folder).stderr).toMatch(/would overwrite an input/);
  });

  test.each([
    ["run bin-packing --adversary yao --follow", /cannot be used with/],
    ["run bin-packing --input a.csv b.csv --follow", /needs one input/],
    ["run bin-packing --input nowhere.csv --follow", /no such file/],
    [FOLLOW, /the file is empty/],
  ])("%s is refused", (words, message) => {
    expect(hindsight(words, ROOT, "")).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe("an adversary that is a stream", () => {
  const adversary = (stream) =>
    `${HEAD} export default defineAdversary(binPacking, { name: "halves", adaptive: true, stream: ({ feedback }) => ${stream} });`;
  const HALVES = `concat(of({ size: 0.49 }, { size: 0.49 }),
    feedback.pipe(take(1), mergeMap(({ bins }) => (bins === 1 ? [{ size: 0.51 }, { size: 0.51 }] : []))))`;
  const files = () =>
    folderWith({
      "stream.ts": adversary(HALVES),
      "generator.ts": /\/\/ halves\.ts\n([\s\S]*?)```/.exec(readFileSync(join(ROOT, "README.md"), "utf8"))[1],
      "slow.ts": adversary(`${HALVES}.pipe(concatMap((move) => of(move).pipe(delay(1))))`),
      "open.ts": adversary("feedback.pipe(mergeMap(() => []), startWith({ size: 1 }))"),
      "wrong.ts": adversary("of({ size: 0.5 }, { size: 2 })"),
      "slow-wrong.ts": adversary("of({ size: 0.5 }, { size: 2 }).pipe(delay(1))"),
      "hangs.ts": adversary("feedback.pipe(map(() => { for (;;); }), startWith({ size: 1 }))"),
      "endless.ts": adversary("feedback.pipe(map(() => ({ size: 1 })), startWith({ size: 1 }))"),
    });

  test.each([
    "refute bin-packing --bound 3/2 --json",
    "run bin-packing --trace",
    "run bin-packing --trace --json",
  ])("%s prints what it prints for the README's generator", (words) => {
    const [stream, generator] = ["stream", "generator"].map((file) =>
      hindsight(`${words} --adversary ${file}.ts`, files()),
    );
    expect(stream).toEqual(generator);
    expect(stream.status).toBe(0);
  });

  test("one that takes its time runs, and is refused by refute", () => {
    const folder = files();
    expect(hindsight("run bin-packing --adversary slow.ts --policy first-fit --trace", folder)).toMatchObject(
      {
        status: 0,
        stdout: expect.stringMatching(/sends #1[\s\S]*halves +first-fit/),
      },
    );
    expect(hindsight("refute bin-packing --adversary slow.ts", folder)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: adversary "halves" is not synchronous/),
    });
  });

  test.each([
    ["run bin-packing --adversary open.ts", 2, /^error: the stream of adversary "halves" never ends/],
    ["run bin-packing --adversary wrong.ts", 1, /^The steps so far:[\s\S]*step 2: the request \{"size":2\}/],
    [
      "run bin-packing --adversary slow-wrong.ts",
      1,
      /^The steps so far:[\s\S]*step 2: the request \{"size":2\}/,
    ],
    [
      "run bin-packing --adversary hangs.ts --run-limit 0.3",
      1,
      /adversary "halves", step 2: the run took more than 0.3 s/,
    ],
    ["refute bin-packing --adversary endless.ts --run-limit 1 --json", 1, /has not ended after/],
  ])("%s says what is wrong", (words, status, message) => {
    expect(hindsight(words, files())).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });
});
