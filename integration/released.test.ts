// What the releases wrote, in each of their formats. These fixtures are never made again.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../src/index.js";
import { folderWith, hindsight, ROOT } from "../test/helpers.js";

const FOLDER = join(ROOT, "test/fixtures/release-e83ab8e");
const EXAMPLES = ["makespan", "paging", "bin-stretching"];

test.each(readdirSync(FOLDER).filter((name) => /(certificate|distribution|policy|coins)\.json$/.test(name)))(
  "%s still proves its value",
  (name) => {
    const { value, game } = JSON.parse(readFileSync(join(FOLDER, name), "utf8"));
    const own = EXAMPLES.includes(game.problem)
      ? ["--problem", join(ROOT, `examples/${game.problem}.ts`)]
      : [];
    expect(hindsight(["verify", name, "--json", ...own], FOLDER)).toMatchObject({
      status: 0,
      rows: [{ valid: true, value: expect.closeTo(value, 9) }],
    });
  },
);

test.each(["--adversary open-tight:chase=1", "--input line-tsp-instance.json"])(
  "a saved response still gets its ratio with %s",
  (source) => {
    expect(hindsight(`run line-tsp --policy line-tsp-reply.json ${source} --json`, FOLDER)).toMatchObject({
      stderr: "",
      rows: [{ ratio: { lower: expect.closeTo(1.9002433933762395, 9) } }],
    });
  },
);

test.each(["plain", "subpath"])("the half-played folder %s resumes, and keeps its cells", (name) => {
  const folder = folderWith();
  cpSync(join(FOLDER, "sweeps"), folder, { recursive: true });
  const [before] = readResults([join(folder, name)]);
  expect(hindsight(`sweep ${name}.ts --out ${name} --no-report`, folder).status).toBe(0);
  const [after] = readResults([join(folder, name)]);
  expect([before.missing.length > 0, after.missing]).toEqual([true, []]);
  expect(after.cells).toEqual(expect.arrayContaining(before.cells));
});

const PROOFS = join(ROOT, "test/fixtures/proofs-format-1");

test.each([
  ["next-fit.json", "5/3"],
  ["packets-greedy.json", "5/3"],
  ["paging-marking.json", "3/2"],
  ["paging-best.json", "2"],
  ["paging-best-policy.json", "2"],
])("the proof %s still holds, and plays as an adversary", (name, fraction) => {
  const { problem } = JSON.parse(readFileSync(join(PROOFS, name), "utf8")).alphabet;
  const own = problem === "paging" ? join(ROOT, "examples/paging.ts") : undefined;
  expect(hindsight(["verify", name, "--json", ...(own ? ["--problem", own] : [])], PROOFS)).toMatchObject({
    status: 0,
    rows: [{ valid: true, exact: fraction }],
  });
  const policy = { paging: "lru", packets: "greedy" }[problem] ?? "next-fit";
  const { status, rows } = hindsight(
    ["run", own ?? problem, "--policy", policy, "--adversary", name, "--json"],
    PROOFS,
  );
  expect([status, rows[0].ratio.lower > 1]).toEqual([0, true]);
});
