// What a command has worked out is kept, and what it keeps is not stale.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { BIN } from "../test/helpers.js";
import { faultsWith } from "./faults.js";
import { command } from "./processes.js";

const edit = (path, change) => writeFileSync(path, change(readFileSync(path, "utf8")));

const shell = (folder, line) =>
  spawnSync("sh", ["-c", line.replace("hindsight", `"${process.execPath}" "${BIN}"`)], {
    cwd: folder,
    encoding: "utf8",
  });

const REFUSED = { status: 2, stderr: expect.stringContaining("holds a different experiment") };

test.each(["computed", "subpath"])("a sweep notices a change behind a %s import", (name) => {
  const { at, run } = faultsWith();
  const sweep = `sweep sweeps/${name}.ts --out out/a`;
  expect([run(sweep).status, run(sweep).status]).toEqual([0, 0]);
  edit(at("sweeps/rule.ts"), (text) => text.replace("share = true", "share = false"));
  expect(run(sweep)).toMatchObject(REFUSED);
});

test("a sweep notices a change in a policy's closure", ({ onTestFinished }) => {
  const { run } = faultsWith();
  expect(run("sweep sweeps/environment.ts --out out/a").status).toBe(0);
  vi.stubEnv("SHARE", "no");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(run("sweep sweeps/environment.ts --out out/a")).toMatchObject(REFUSED);
});

test("a sweep resumes past a lock that nobody touches, and past a damaged line", () => {
  const { at, run } = faultsWith();
  const sweep = "sweep sweeps/plain.ts --out out/a";
  const { stdout } = run(sweep);
  const [lock, longAgo] = [at("out/a/results.jsonl.lock"), new Date(Date.now() - 2 * 86_400_000)];
  writeFileSync(lock, `${hostname()} ${process.pid}\n`);
  utimesSync(lock, longAgo, longAgo);
  expect(run(sweep)).toMatchObject({ status: 0, stdout });
  edit(at("out/a/results.jsonl"), (text) => text.replace(/\n(.{60}).*/, "\n$1"));
  expect(run(sweep)).toMatchObject({ status: 0, stdout, stderr: expect.stringMatching(/:2: damaged/) });
  expect(run(sweep).stderr).not.toMatch(/damaged/);
});

const SAVE = "run bin-packing --input projects/items.csv --policy first-fit --save";

test.runIf(process.platform === "linux")("--save adds to the stream that a link stands for", () => {
  const { at, folder } = faultsWith({});
  symlinkSync("/proc/self/fd/1", at("out/stdout"));
  writeFileSync(at("out/log"), "earlier\n");
  expect(shell(folder, `hindsight ${SAVE} out/stdout >> out/log`).status).toBe(0);
  expect(readFileSync(at("out/log"), "utf8")).toMatch(/^earlier\n.*first-fit.*"requests":\[/s);
});

test("--save writes through a link, and to a name that is as long as any may be", () => {
  const { at, run } = faultsWith();
  const long = `out/${"a".repeat(245)}.json`;
  symlinkSync("target.json", at("out/link.json"));
  expect([run(`${SAVE} out/link.json`).status, run(`${SAVE} ${long}`).status]).toEqual([0, 0]);
  expect(lstatSync(at("out/link.json")).isSymbolicLink()).toBe(true);
  expect(readFileSync(at("out/target.json"), "utf8")).toBe(readFileSync(at(long), "utf8"));
});

test.runIf(process.platform === "linux")("a full disk gets one line, and leaves no file", () => {
  const { at, folder } = faultsWith();
  const oneLine = { status: 2, stderr: expect.stringMatching(/^error: .*\n$/) };
  expect(shell(folder, "hindsight run packets --adversary random >/dev/full")).toMatchObject(oneLine);
  expect(shell(folder, "trap '' XFSZ; ulimit -f 0; hindsight new policy packets out/mine.ts")).toMatchObject(
    oneLine,
  );
  expect(existsSync(at("out/mine.ts"))).toBe(false);
});

// Each child would live for 20 s, and is killed with the test's own command if that has not ended by half of it.
test.each(["blocked.ts --run-limit 1", "leaves-child.ts"])(
  "a command does not wait for the child of %s",
  (policy) => {
    const args = `run bin-packing --input children/item.csv --policy children/${policy}`.split(" ");
    const { status, error } = spawnSync(process.execPath, [BIN, ...args], {
      cwd: faultsWith().folder,
      timeout: 15_000,
    });
    expect([status, error]).toEqual([1, undefined]);
  },
);

const BIG = "solve bin-packing --input verdicts/big-game.json --json".split(" ");

test("solve keeps what it has proved when the memory runs out", () => {
  const { folder, run } = faultsWith();
  const args = ["--max-old-space-size=250", BIN, ...BIG, "--save", "out/proof.json"];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  expect(JSON.parse(stdout).value).toBeGreaterThanOrEqual(1.5);
  expect(run("verify out/proof.json").status).toBe(0);
});

/** What a command says and exits with, if Ctrl-C comes while it is at work. */
async function interrupted(...args) {
  const { child, ended } = command(faultsWith().folder, ...args);
  await sleep(8000);
  child.kill("SIGINT");
  const { status, output } = await ended;
  return { status, ...JSON.parse(output.match(/^\{.*/m)[0]) };
}

test("solve keeps what it has proved on Ctrl-C, and a bound stays open", async () => {
  const [plain, randomized] = await Promise.all([
    interrupted(...BIG),
    interrupted(...BIG, "--randomized", "--bound", "1.7"),
  ]);
  expect(plain).toMatchObject({ status: 0, exact: false, reason: "the search was interrupted" });
  expect(plain.value).toBeGreaterThanOrEqual(1.5);
  expect(randomized).toMatchObject({ status: 130, holds: null });
  expect(randomized.value).toBeGreaterThan(1);
});

test("an interrupted refute does not say that the bound holds", async () => {
  const line = "refute verdicts/bidding.ts --adversary just-above --bound 2 --evaluations 1000000000 --json";
  const { status, holds } = await interrupted(...line.split(" "));
  expect([status, holds]).toEqual([130, undefined]);
});
