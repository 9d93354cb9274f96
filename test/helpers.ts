import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { lastValueFrom, toArray } from "rxjs";
import { onTestFinished } from "vitest";
import { simulate } from "../src/index.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const BIN = join(ROOT, "bin", "hindsight.js");

/** The public benchmarks are not ours to ship. Tests that need them are skipped where they are absent. */
export const DATA = process.env.HINDSIGHT_DATA ?? join(ROOT, "..", "shared", "data");
export const hasData = existsSync(DATA);

/** A seeded property test. The last argument is the property, which may be asynchronous. */
export function forAll(runs, ...rest) {
  return fc.assert(fc.asyncProperty(...rest), { seed: 20170612, numRuns: runs });
}

export const eventsOf = (options) => lastValueFrom(simulate({ warn: () => {}, ...options }).pipe(toArray()));

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export function* permutations(items) {
  if (items.length === 0) yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of permutations(items.toSpliced(index, 1))) yield [item, ...rest];
  }
}

/** A folder outside the project that holds these files, and is removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "hindsight-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isData = typeof content === "object" && !Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isData ? JSON.stringify(content, null, 1) : content);
  }
  return folder;
}

// Loading certificates takes Node longer than most commands take, and none of them uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;

/** Runs the real command. `rows` are its JSON lines. */
export function hindsight(args, cwd = ROOT, input = undefined) {
  const words = Array.isArray(args) ? args : args.split(" ");
  const options = { cwd, input, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...words], options);
  const rows = words.includes("--json")
    ? stdout
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line))
    : [];
  return { status, stdout, stderr, rows };
}

/** A folder in which the package is installed, as far as imports can tell. */
export function projectWith(files) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    skipLibCheck: true,
  };
  const folder = folderWith({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions },
    ...files,
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "hindsight-sim"), "junction");
  for (const name of ["rxjs", "@types"])
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  return folder;
}

export const tool = (script, args, cwd) =>
  spawnSync(process.execPath, [join(ROOT, "node_modules", script), ...args], { cwd, encoding: "utf8" });

/** Every list of `length` numbers below `base`. */
export const tuples = (length, base) =>
  Array.from({ length: base ** length }, (_, code) =>
    Array.from({ length }, (_, at) => Math.floor(code / base ** at) % base),
  );

/** The completion times of whole-numbered jobs on one machine, under a fixed order of priority with preemption. */
export function endsByPriority(order) {
  const taken = new Set();
  return order.map(({ release, size }) => {
    let time = release;
    for (let left = size; left > 0; time++) if (!taken.has(time)) left -= taken.add(time) && 1;
    return time;
  });
}
