// What a result folder survives, and what it must not resume.
import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../src/index.js";
import { BIN, folderWith, hindsight, ROOT } from "../test/helpers.js";
import { command, until } from "./processes.js";

/** Two experiments, and half of their results as the first release wrote them; "linked" through the link. */
function released() {
  const folder = folderWith();
  cpSync(join(ROOT, "test/fixtures/resumable-format-1"), folder, { recursive: true });
  mkdirSync(join(folder, "elsewhere"));
  symlinkSync("../plain.ts", join(folder, "elsewhere/link.ts"));
  return folder;
}

const sweep = (folder, words) => hindsight(`sweep ${words} --no-report`, folder);
const edit = (folder, name) => appendFileSync(join(folder, name), "// edited\n");
const refused = { status: 2, stderr: expect.stringMatching(/a different experiment \(what differs: code\)/) };

test.each([
  ["plain.ts", "plain"],
  ["typed.ts", "typed"],
  ["elsewhere/link.ts", "linked"],
])("%s resumes the released folder %s, until its policy is edited", (file, out) => {
  const folder = released();
  expect(sweep(folder, `${file} --out ${out}`)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/4 of 4 cells/),
  });
  expect(
    readFileSync(join(folder, out, "results.jsonl"), "utf8")
      .trim()
      .split("\n"),
  ).toHaveLength(2);
  expect(sweep(folder, `${file} --out ${out}`).status).toBe(0);
  edit(folder, "policy.ts");
  expect(sweep(folder, `${file} --out ${out}`)).toMatchObject(refused);
});

test("a new shard merges with a released one, whether or not it comes through a link", () => {
  const folder = released();
  sweep(folder, "elsewhere/link.ts --out second --shard 2/2");
  expect(readResults(["plain", "second"].map((out) => join(folder, out)))).toMatchObject([{ missing: [] }]);
});

test.each([
  ["a link", "elsewhere/link.ts", (text) => text],
  ["an absolute path", "plain.ts", (text, folder) => text.replace("./policy.js", join(folder, "policy.ts"))],
  ["an alias in package.json", "plain.ts", (text) => text.replace("./policy.js", "#policy")],
  [
    "a comment inside the import",
    "plain.ts",
    (text) => text.replace('"./policy.js"', '/* mine */ "./policy.js"'),
  ],
])("an edit is noticed behind %s", (_, file, rewrite) => {
  const folder = released();
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ type: "module", imports: { "#policy": "./policy.ts" } }),
  );
  writeFileSync(join(folder, "plain.ts"), rewrite(readFileSync(join(folder, "plain.ts"), "utf8"), folder));
  expect(sweep(folder, `${file} --out out`).status).toBe(0);
  edit(folder, "policy.ts");
  expect(sweep(folder, `${file} --out out`)).toMatchObject(refused);
});

test("after a power cut, a folder with an empty picture and a line of zeros opens, and is mended", () => {
  const folder = released();
  sweep(folder, "plain.ts --out out");
  const expected = readResults([join(folder, "out")]);
  writeFileSync(join(folder, "out/worst-0.json"), "");
  const lines = readFileSync(join(folder, "out/results.jsonl"), "utf8").split("\n");
  const lost = lines.findIndex((line) => JSON.parse(line).cell !== expected[0].worst[0].cell);
  writeFileSync(join(folder, "out/results.jsonl"), lines.with(lost, "\0".repeat(50)).join("\n"));
  expect(hindsight("report out --no-claims", folder)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/worst-0.json: damaged[\s\S]*1 of 4 cells are missing/),
  });
  expect(sweep(folder, "plain.ts --out out").status).toBe(0);
  expect(readResults([join(folder, "out")])).toEqual(expected);
});

test("a lock from another machine keeps a sweep out, until it has long been silent", () => {
  const folder = released();
  const lock = join(folder, "plain/results.jsonl.lock");
  writeFileSync(lock, "another-node 123");
  expect(sweep(folder, "plain.ts --out plain")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/process 123 on another-node/),
  });
  expect(readFileSync(lock, "utf8")).toBe("another-node 123");
  utimesSync(lock, new Date(0), new Date(Date.now() - 600_000));
  expect(sweep(folder, "plain.ts --out plain")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/taken over/),
  });
});

const withPolicy = (body, trials = 4) => {
  const folder = released();
  for (const [name, from, to] of [
    ["policy.ts", "buffer.heaviest", `{ ${body} }`],
    ["plain.ts", "[policy]", "[policy, greedy]"],
    ["plain.ts", "{ packets,", "{ greedy, packets,"],
    ["plain.ts", "trials: 4", `trials: ${trials}`],
  ])
    writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(from, to));
  return folder;
};

test("a policy that fills an array without end fails alone", () => {
  const folder = withPolicy("for (const all = []; ; ) all.push(0);", 1);
  const { status, stderr } = sweep(folder, "plain.ts --out out");
  expect([status, stderr]).toEqual([1, expect.not.stringMatching(/fatal|stack ?trace/i)]);
  expect(readResults([join(folder, "out")])[0].cells.map((cell) => cell.reason ?? cell.status)).toEqual([
    expect.stringMatching(/out of memory|Invalid array length/),
    "ok",
  ]);
});

test.each(["SIGINT", "SIGTERM"])(
  "%s ends a sweep whose policy hangs, and leaves no lock and no failed cell",
  async (signal) => {
    const folder = withPolicy("console.error('inside'); for (;;);");
    const { child, output, ended } = command(folder, "sweep", "plain.ts", "--out", "out");
    await until(() => output().includes("inside"));
    child.kill(signal);
    // The output closes only when the helpers have gone too.
    expect((await ended).signal).toBe(signal);
    expect([
      existsSync(join(folder, "out/results.jsonl.lock")),
      readFileSync(join(folder, "out/results.jsonl"), "utf8"),
    ]).toEqual([false, ""]);
  },
);

test("a sweep takes --run-limit, and passes on the warnings of its runs", () => {
  expect(sweep(withPolicy("for (;;);", 1), "plain.ts --out out --run-limit 0.2").stderr).toMatch(
    /policy "mine", step 1: the run took more than 0.2 s/,
  );
  expect(
    sweep(withPolicy("Math.random(); return null;"), "plain.ts --out out").stderr.match(/calls Math.random/g),
  ).toHaveLength(1);
});

test("the manual's Slurm script plays the right share when one shard is submitted again", () => {
  const folder = released();
  const [, script] = /```sh\n(#!\/bin\/bash[\s\S]*?)```/.exec(
    readFileSync(join(ROOT, "docs/how-to/clusters.md"), "utf8"),
  );
  const text = script
    .replace(/npx.*? hindsight|npx hindsight/, `"${process.execPath}" "${BIN}"`)
    .replace("alphas.ts", "plain.ts");
  const env = {
    ...process.env,
    SLURM_ARRAY_TASK_ID: "3",
    SLURM_ARRAY_TASK_COUNT: "1",
    SLURM_CPUS_PER_TASK: "1",
  };
  expect(spawnSync("bash", ["-c", text], { cwd: folder, env }).status).toBe(0);
  expect(readResults([join(folder, "alphas")])[0].cells.map(({ cell }) => cell)).toEqual([2]);
});
