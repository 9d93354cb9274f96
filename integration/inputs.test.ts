// Small inputs through the real command. Their right values were worked out apart from this code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DATA, folderWith, hasData, hindsight, ROOT } from "../test/helpers.js";

const INPUTS = join(ROOT, "test/fixtures/inputs");
const command = (text) => hindsight(`${text} --json`, INPUTS);

test.each([
  ["jamming --input epoch-ms-jamming.csv", 3, 1],
  ["bidirectional --input epoch-ms-vessels.csv --set segments=3,4 --set headway=1", 2, 1],
  ["bin-packing --input vpsolver-1d.vbp", 9, 5],
  ["bin-packing --input vpsolver-1d.vbp --set capacity=10", 9, 5],
  ["bin-packing --input size-demand-no-header.txt --set capacity=100 --format demands", 9, 5],
  ["bin-packing --input orlib-single-instance.txt --set capacity=100", 4, 2, /capacity items best-known/],
  ["bin-packing --input list-thousands.txt --set capacity=2000", 3, 3, /thousands/],
  ["flow-rejection --input partial-runs.swf", 2, 110, /2 of 4 lines are parts/],
  ["machine-minimization --input far-deadline.csv", 1, 1],
  [
    "delayed-clairvoyance --input sacct-iso.txt --column release=Submit --column size=Elapsed",
    2,
    18,
    /JobID/,
  ],
  ["delayed-clairvoyance --input log.swf.gz", 2, 18],
  ["delayed-clairvoyance --input extra-fields.swf", 2, 18],
  ["delayed-clairvoyance --input comment-with-number.csv", 2, 18],
  ["delayed-clairvoyance --input zero-size-row.csv --skip-bad-rows", 2, 18, /1 bad row of 3/],
  ["graph-coloring --input self-loop.col", 3, 2, /1 edge from a vertex to itself/],
])("opt %s has %d requests and the optimum %d", (words, requests, optimum, warning = /^$/) => {
  expect(command(`opt ${words}`)).toMatchObject({
    status: 0,
    rows: [{ requests, optimum: { lower: optimum, upper: optimum } }],
    stderr: expect.stringMatching(warning),
  });
});

test.each([
  ["bin-packing --input size-demand-no-header.txt --set capacity=100", /--format list .* --format demands/],
  [
    "delayed-clairvoyance --input headerless-bad-first-rows.csv --column release=1 --column size=2",
    /csv:1: /,
  ],
  ["delayed-clairvoyance --input zero-size-row.csv", /csv:3: .*--skip-bad-rows/],
])("opt %s is refused", (words, message) => {
  expect(command(`opt ${words}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

const valuesOf = ({ rows }) => rows.map(({ policy, value, optimum }) => [policy, value, optimum]);

test("epoch milliseconds give what small times give, and solutions keep them", () => {
  expect(
    command("run delayed-clairvoyance --input epoch-ms-two-jobs.csv --policy round-robin").rows[0].value,
  ).toBe(30);
  const small = readFileSync(join(INPUTS, "epoch-ms-internal-error.csv"), "utf8").replace(
    /^17\d+/gm,
    (time) => time - 1.7e12,
  );
  const expected = valuesOf(hindsight("run delayed-clairvoyance --input - --json", ROOT, small));
  expect(expected).toHaveLength(4);
  expect(valuesOf(command("run delayed-clairvoyance --input epoch-ms-internal-error.csv"))).toEqual(expected);
  const [{ solution }] = command("opt jamming --input epoch-ms-jamming.csv --solution").rows;
  expect(solution).toEqual([1_700_000_000_007, null, null]);
});

test("no allowance for rounding closes an unfinished interval, however long the input", () => {
  const crowd = Array.from({ length: 18 }, (_, at) => [3 * at, at % 2 ? "down" : "up"]);
  const lone = Array.from({ length: 30_000 }, (_, at) => [1000 + 100 * at, "up"]);
  const text = `release,direction\n${[...crowd, ...lone].map(([release, way]) => `${1.7e9 + release},${way}`).join("\n")}`;
  const words = "opt bidirectional --input - --time-limit 0 --set segments=10,10,10 --set headway=1 --json";
  const [{ optimum }] = hindsight(words, ROOT, text).rows;
  expect(optimum.lower).toBeLessThanOrEqual(207);
  expect(optimum.upper).toBeGreaterThanOrEqual(207);
});

test("targets that are one rounding step apart make no policy foul", () => {
  const { status, rows } = command("run dial-a-ride --input near-equal-targets.json");
  expect([status, rows.length]).toEqual([0, 6]);
});

test("a wait that the referee would forgive escapes neither the adversary nor a user's that compares exactly", () => {
  const exact = `import { defineAdversary } from "hindsight-sim";
    import { machineMinimization } from "hindsight-sim/machine-minimization";
    export default defineAdversary(machineMinimization, { name: "exact", adaptive: true, *play() {
      for (const size of [1, 1, 2]) yield { release: 0, size, deadline: 2 * size };
      const size = (yield { until: 1 }).remaining(2) > 1 ? 2 : 1;
      for (const _ of [0, 1]) yield { release: size, size, deadline: 2 * size };
    } });`;
  for (const adversary of ["three-for-two", join(folderWith({ "exact.ts": exact }), "exact.ts")])
    expect(
      command(`run machine-minimization --adversary ${adversary} --policy players/blink.ts`).rows,
    ).toMatchObject([{ ratio: { lower: 1.5 } }]);
});

test.skipIf(!hasData)("the KTH log gives the same values 1.7e12 later", () => {
  const log = readFileSync(join(DATA, "swf/KTH-SP2-1996-2.1-cln.swf"), "utf8");
  const folder = folderWith({
    "a.swf": log,
    "b.swf": log.replace(/^(\s*\d+\s+)(\d+)/gm, (_, id, time) => id + (Number(time) + 1.7e12)),
  });
  const [early, late] = ["a.swf", "b.swf"].map((name) =>
    valuesOf(hindsight(`run delayed-clairvoyance --input ${name} --json`, folder)),
  );
  expect(early).toHaveLength(4);
  expect(late).toEqual(early);
});
