import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { problemIds } from "../../src/index.js";
import { folderWith, hindsight } from "../helpers.js";

const twoPackets = "release,deadline,weight\n0,0,0.5\n0,1,1\n";

test("list gives each problem's policies and adversaries with their basis", () => {
  const { rows } = hindsight("list --json");
  expect(rows.map(({ problem }) => problem)).toEqual(problemIds);
  expect(rows[1].policies).toContainEqual(
    expect.objectContaining({ name: "plan-m", basis: "reconstructed" }),
  );
  expect(hindsight("list packets").stdout).toMatch(/edf-alpha +\(published\) +alpha=1.618034/);
});

describe("run", () => {
  test("prints the fixed fields for every policy that applies", () => {
    const { rows } = hindsight("run packets --input a.csv --json", folderWith({ "a.csv": twoPackets }));
    expect(rows.map(({ policy }) => policy)).toEqual(["greedy", "edf-alpha", "toggle-h", "plan-m", "rmix"]);
    expect(rows[0]).toMatchObject({
      problem: "packets",
      source: "a.csv",
      seed: 1,
      requests: 2,
      value: 1,
      optimum: { lower: 1.5, upper: 1.5, method: "matroid exchange" },
      ratio: { lower: 1.5, upper: 1.5 },
    });
  });

  test("takes parameters, setup fields and standard input", () => {
    const { rows } = hindsight(
      "run packets --input - --policy edf-alpha:alpha=5/2 --policy compare-with-bias --set lookahead=1 --json",
      undefined,
      twoPackets,
    );
    expect(rows.map(({ policy, value }) => [policy, value])).toEqual([
      ["edf-alpha:alpha=2.5", 1.5],
      ["compare-with-bias", 1.5],
    ]);
  });

  test("folds the trials on one instance, and lists those on different ones", () => {
    const folded = hindsight(
      "run packets --input - --policy rmix --trials 50 --json",
      undefined,
      twoPackets,
    ).rows;
    expect(folded).toMatchObject([{ trials: 50, ratio: { lower: 1.5 / folded[0].value }, confidence: {} }]);
    const command = "run packets --adversary random:n=9 --policy greedy --json";
    const { rows } = hindsight(`${command} --trials 3`);
    expect(hindsight(`${command} --seed ${rows[2].seed}`).rows).toEqual([rows[2]]);
    expect(hindsight(`${command} --trials 3 --summary`).rows).toMatchObject([{ trials: 3 }]);
  });

  test("saves an adaptive run that replays, and never over its input", () => {
    const folder = folderWith();
    const [played] = hindsight(
      "run line-tsp --adversary closed-bound --policy safe-tour --save a.json --json",
      folder,
    ).rows;
    const saved = readFileSync(join(folder, "a.json"), "utf8");
    expect(hindsight("run line-tsp --input a.json --policy safe-tour --json", folder).rows[0].value).toBe(
      played.value,
    );
    expect(hindsight("run line-tsp --input a.json --save ./a.json", folder).status).toBe(2);
    expect(readFileSync(join(folder, "a.json"), "utf8")).toBe(saved);
  });

  test("keeps a user's text as text, in CSV and in the table", () => {
    const folder = folderWith({ "=1+1.json": { name: "a\u001b[31m\nb", requests: [{ size: 1 }] } });
    const [row] = parse(hindsight("run bin-packing --input =1+1.json --csv", folder).stdout, {
      columns: true,
    });
    expect(row).toMatchObject({ source: "'=1+1.json#a\u001b[31m\nb", "ratio.lower": "1" });
    expect(hindsight("opt bin-packing --input =1+1.json", folder).stdout).toContain("#a\\u001b[31m\\u000ab");
  });
});

describe("a user's file", () => {
  const header =
    'import { definePolicy } from "hindsight-sim";\nimport { packets } from "hindsight-sim/packets";\n';
  const idle = `${header}export default definePolicy(packets, { name: "idle", create: () => () => null });`;

  test.each([
    ["mine.ts", {}],
    ["mine.js", {}],
    ["my folder/mine.mts", {}],
    ["mine.ts", { "package.json": { type: "commonjs" } }],
  ])("%s loads from a folder with %j", (name, others) => {
    const folder = folderWith({ [name]: idle, "a.csv": twoPackets, ...others });
    const { rows, stderr } = hindsight(
      ["run", "packets", "--input", "a.csv", "--policy", `./${name}`, "--json"],
      folder,
    );
    expect(stderr).toBe("");
    expect(rows).toMatchObject([{ policy: "idle", value: 0, ratio: { lower: "Infinity" } }]);
  });

  test("may import its neighbours and rxjs, and is named with its line when it throws", () => {
    const folder = folderWith({
      "fail.ts": 'import "rxjs";\nexport function fail(): never {\n  throw new Error("no idea");\n}',
      "mine.ts": `${header}import { fail } from "./fail.js";\nexport default definePolicy(packets, { name: "bad", create: () => fail });`,
    });
    const { status, stderr } = hindsight("run packets --adversary hajek --policy mine.ts", folder);
    expect(status).toBe(1);
    expect(stderr).toMatch(/\nerror: policy "bad", step 1: it threw: no idea \(at .*fail.ts:3\)\n$/);
  });

  test.each([
    ["export default (", /mine.ts: could not be loaded/],
    ["export default 3", /mine.ts: it exports no policy/],
  ])("%s is bad input", (source, message) => {
    const { status, stderr } = hindsight(
      "run packets --adversary hajek --policy mine.ts",
      folderWith({ "mine.ts": source }),
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

test.each([
  ["run bin-paking --adversary yao", /did you mean bin-packing\?/],
  ["run bin-packing --adversary yao --policy frist-fit", /did you mean first-fit/],
  ["run bin-packing --adversary yao:m=3", /unknown key "m"/],
  ["run bin-packing --adversary yao --policy harmonic:k=0", /k: must be at least 1/],
  ["run bin-packing --adversary uniform --set capacity=-1", /--set capacity: must be above 0/],
  ["run bin-packing --adversary yao --trials 0", /positive whole number/],
  ["run bin-packing", /either --adversary SPEC or --input FILE/],
  ["run line-tsp --adversary open-bound --policy pqr", /"pqr" needs closed=true/],
  ["run packets --input missing.json", /missing.json: no such file/],
  ["opt bin-packing --input big.json", /big.json:3: requests\[0\]: size 2 exceeds the capacity 1/],
])("%s exits with 2 and one line", (command, message) => {
  const { status, stdout, stderr } = hindsight(
    command,
    folderWith({ "big.json": { requests: [{ size: 2 }] } }),
  );
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(message);
});

test("reproduce prints the fixed fields for a claim", () => {
  const { status, rows } = hindsight("reproduce flow-rejection --claim srpt-reject --quick --json");
  expect(status).toBe(0);
  expect(rows[0]).toMatchObject({
    claim: "srpt-reject",
    problem: "flow-rejection",
    kind: "upper-bound",
    bound: 5,
    measured: expect.any(Number),
    verdict: "consistent",
  });
});
