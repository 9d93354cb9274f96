import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN, folderWith, hindsight } from "../test/helpers.js";

const shell = (line, cwd) =>
  spawnSync(
    "bash",
    ["-o", "pipefail", "-c", `hindsight() { "${process.execPath}" $HOOK "${BIN}" "$@"; }; ${line}`],
    { cwd, encoding: "utf8" },
  );

const FILES = {
  "in.json": [0.5, 0.25],
  "in.html": "0.5\n0.25\n",
  "g.col": "p edge 3 2\ne 1 2\ne 2 3\n",
  "game.json": { moves: [{ size: 0.5 }], depth: 1 },
  "data.json": [0.5],
  "late.json": [0.5],
  "mine.ts": `import { readFileSync } from "node:fs";
    import { defineAdversary, z } from "hindsight-sim";
    import { binPacking } from "hindsight-sim/bin-packing";
    import sizes from "./data.json";
    export default defineAdversary(binPacking, { name: "mine", params: { file: z.string().optional() },
      *play({ params }) { for (const size of params.file ? JSON.parse(readFileSync(params.file, "utf8")) : sizes) yield { size }; } });`,
};

test.each([
  "hindsight run graph-coloring --adversary random:graph=g.col --save g.col",
  "hindsight run bin-packing --adversary mine.ts:file=late.json --save late.json",
  "hindsight run bin-packing --adversary mine.ts --save data.json",
  "hindsight run bin-packing --input - --save in.json < in.json",
  "cat in.json | hindsight run bin-packing --input - --save in.json",
  "hindsight solve bin-packing --input - --save game.json < game.json",
  "hindsight run bin-packing --input in.html --report link.html",
  "hindsight run bin-packing --input in.json --save out.html --report ./out.html",
])("%s is refused, and changes nothing", (line) => {
  const folder = folderWith(FILES);
  symlinkSync("in.html", join(folder, "link.html"));
  const contents = () => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  const before = contents();
  expect(shell(line, folder)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/would overwrite/),
  });
  expect(contents()).toEqual(before);
});

test.each([
  "run bin-packing --input in.json --save in.json/x.json",
  "run bin-packing --input in.json --report in.json/deep/x.html",
  "search bin-packing --policy first-fit --save in.json/x.json",
  "solve bin-packing --input game.json --save in.json/x.json",
  "reproduce skyline --report in.json/x.html",
])("%s is refused in one line, before the work", (words) => {
  expect(hindsight(words, folderWith(FILES))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^error: .*is no folder\n$/),
  });
});

test("a closed pipe cancels neither --save nor --report, nor the exit code", () => {
  const folder = folderWith();
  const line =
    "hindsight run packets --adversary random:n=5 --trials 300 --json --save a.jsonl --report a.html | head -1";
  expect(shell(line, folder).status).toBe(0);
  expect([
    readFileSync(join(folder, "a.jsonl"), "utf8").split("\n").length,
    existsSync(join(folder, "a.html")),
  ]).toEqual([301, true]);
  expect(
    shell(
      "hindsight run packets --adversary random:n=5 --trials 300 --save b.jsonl --report b.html 2>&1 | true",
      folder,
    ).status,
  ).toBe(0);
  expect(["b.jsonl", "b.html"].map((name) => existsSync(join(folder, name)))).toEqual([true, true]);
});

test("a replaced file keeps its mode, and one that cannot be written whole stays as it was", () => {
  const folder = folderWith({ "a.json": "old" });
  const line = "hindsight run packets --adversary random:n=2000 --policy greedy --save a.json";
  chmodSync(join(folder, "a.json"), 0o600);
  expect(shell(`trap "" XFSZ; ulimit -f 8; ${line}`, folder).status).toBe(2);
  expect([readdirSync(folder), readFileSync(join(folder, "a.json"), "utf8")]).toEqual([["a.json"], "old"]);
  expect(shell(line, folder).status).toBe(0);
  expect(statSync(join(folder, "a.json")).mode & 0o777).toBe(0o600);
});

test("saved files, results and their folders are synced to the disk", () => {
  const folder = folderWith({
    "hook.cjs": `const fs = require("node:fs"), { openSync, fsyncSync } = fs, paths = new Map();
      fs.openSync = (path, ...rest) => { const handle = openSync(path, ...rest); paths.set(handle, path); return handle; };
      fs.fsyncSync = (handle) => { console.error("synced", require("node:path").basename(paths.get(handle))); fsyncSync(handle); };
      require("node:module").syncBuiltinESMExports();`,
    "x.ts": `import { defineExperiment } from "hindsight-sim"; import { greedy, hajek, packets } from "hindsight-sim/packets";
      export default defineExperiment({ name: "x", problem: packets, policies: [greedy], adversaries: [hajek] });`,
  });
  const line =
    "HOOK=--require=./hook.cjs; hindsight run packets --adversary hajek --save saved/a.jsonl; hindsight sweep x.ts --out out --no-report";
  const { stderr } = shell(line, folder);
  for (const name of ["a.jsonl", "saved", "manifest.json", "worst-0.json", "results.jsonl", "out"])
    expect(stderr).toContain(`synced ${name}`);
});
