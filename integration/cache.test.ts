// What is compiled is kept, and no change of a file, a project or the cache itself may go unnoticed.
import { chmodSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { folderWith, hindsight } from "../test/helpers.js";

const policyWith = (head, name = "name") => `${head}
import { definePolicy } from "hindsight-sim";
import { binPacking } from "hindsight-sim/bin-packing";

export default definePolicy(binPacking, {
  name: ${name},
  create() {
    let bin: number = 0;
    return () => bin++;
  },
});
`;

const FILES = {
  "policy.ts": policyWith('import { name } from "./name.js";'),
  "name.ts": 'export const name = "one";',
};

function project(files = FILES) {
  const folder = folderWith(files);
  const cache = join(folder, "cache");
  vi.stubEnv("HINDSIGHT_CACHE", cache);
  const play = (more = "") =>
    hindsight(`run bin-packing --adversary uniform:n=3 --json --policy policy.ts${more}`, folder);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  return { folder, cache, play, write, name: () => play().rows[0]?.policy };
}

afterEach(() => vi.unstubAllEnvs());

test("a warm start writes nothing, and needs no compiler", () => {
  const { cache, name } = project();
  expect(name()).toBe("one");
  const stamps = () => readdirSync(cache).map((each) => [each, statSync(join(cache, each)).mtimeMs]);
  const before = stamps();
  vi.stubEnv("ESBUILD_BINARY_PATH", "/bin/false");
  expect([name(), stamps(), statSync(cache).mode & 0o777]).toEqual(["one", before, 0o700]);
});

test("a change in an imported file shows, though its size and time are the same", () => {
  const { folder, name, write } = project();
  utimesSync(join(folder, "name.ts"), 1, 1);
  expect(name()).toBe("one");
  write("name.ts", 'export const name = "two";');
  utimesSync(join(folder, "name.ts"), 1, 1);
  expect(name()).toBe("two");
  rmSync(join(folder, "name.ts"));
  write("name.js", 'export const name = "three";');
  expect(name()).toBe("three");
});

test("a change in the project's options shows", () => {
  const head = "class Box { field?: number }";
  const { name, write } = project({
    "policy.ts": policyWith(head, '"field" in new Box() ? "defined" : "absent"'),
  });
  expect(name()).toBe("defined");
  write("tsconfig.json", '{ "compilerOptions": { "useDefineForClassFields": false } }');
  expect(name()).toBe("absent");
});

test("a damaged cache is mended", () => {
  const { cache, name } = project();
  name();
  for (const file of readdirSync(cache)) writeFileSync(join(cache, file), "throw 1;\n");
  expect(name()).toBe("one");
});

test("a folder that others can write to is not used, nor is a file in its place", () => {
  const { cache, name } = project();
  mkdirSync(cache);
  chmodSync(cache, 0o777);
  expect([name(), readdirSync(cache)]).toEqual(["one", []]);
  rmSync(cache, { recursive: true });
  writeFileSync(cache, "");
  expect(name()).toBe("one");
});

test("old entries are removed, and nothing else", () => {
  const { cache, name } = project();
  mkdirSync(cache, { mode: 0o700 });
  for (const file of [`${"0".repeat(64)}.mjs`, "notes.txt"]) {
    writeFileSync(join(cache, file), "");
    utimesSync(join(cache, file), 1, 1);
  }
  name();
  expect(readdirSync(cache).filter((file) => /^0{64}|notes/.test(file))).toEqual(["notes.txt"]);
});

test("a file is run once, though a second policy that imports it needs the loader", () => {
  const { play } = project({
    ...FILES,
    "name.ts": 'console.error("ran");\nexport const name = "one";',
    "other.ts": policyWith('const { name } = await import("./name.js");', 'name + "-more"'),
  });
  expect(play(" --policy other.ts")).toMatchObject({
    stderr: "ran\n",
    rows: [{ policy: "one" }, { policy: "one-more" }],
  });
});

test.each([
  ["a missing export", "export const other = 1;", /'\.\/name\.js' does not provide/],
  ["a use before the definition", "export const name = late;\nconst late = 'one';", /before initialization/],
  ["a fault of syntax", "export const name = ;", /name\.ts:1/],
])("%s is told as without the cache", (_, text, message) => {
  const { play } = project({ ...FILES, "name.ts": text });
  const told = [play().stderr, play().stderr];
  vi.stubEnv("HINDSIGHT_CACHE", "off");
  const { stderr } = play();
  expect([stderr, ...told]).toEqual([expect.stringMatching(message), stderr, stderr]);
});

test("a policy's fault has its line in the source", () => {
  const { play } = project({ "policy.ts": policyWith("", '"one"').replace("bin++", "null!.bin") });
  expect([play().stderr, play().stderr]).toEqual(Array(2).fill(expect.stringMatching(/policy\.ts:9/)));
});
