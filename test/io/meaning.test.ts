// What a file says about its cells is applied, and what it leaves open is asked about.
import { expect, test } from "vitest";
import { paging } from "../../examples/paging.ts";
import { bidirectional } from "../../src/models/bidirectional/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { delayedClairvoyance as jobs } from "../../src/models/delayed-clairvoyance/index.js";
import { flowRejection } from "../../src/models/flow-rejection/index.js";
import { intervals } from "../../src/models/intervals/index.js";
import { read } from "./reading.js";

const pairsOf = ({ requests }) => requests.map(({ release, size }) => [release, size]);

test.each([
  ["brackets", "release (s),size (ms)\n2,1500", {}, [2, 1.5]],
  ["other brackets, and words", "release [hours],size [in minutes]\n2,3", {}, [7200, 180]],
  ["suffixes", "release_ms,size_min\n2000,3", {}, [2, 180]],
  ["a heading that is named", "t (min),run_h\n1,2", { columns: { release: "t", size: "run_h" } }, [60, 7200]],
  ["a row of their own", "release,size\n(min),h\n1,2", {}, [60, 7200]],
  ["a duration beside them", "release (min),size (min)\n1,00:02:00", {}, [60, 120]],
  ["one unit throughout, which stays", "release (min),size (min)\n1,2", {}, [1, 2]],
  ["--scale, which takes charge", "release (min),size (h)\n1,2", { scale: { size: 60 } }, [1, 120]],
])("units in %s", async (_, text, options, pair) => {
  const found = await read(jobs, "a.csv", text, options);
  expect([pairsOf(found), found.warnings]).toEqual([[pair], []]);
});

test.each(["release,size (min)\n1,2", "release (s),size (m)\n1,2"])(
  "a unit that stays open gets a warning: %j",
  async (text) => {
    const found = await read(jobs, "a.csv", text);
    expect([pairsOf(found), found.warnings]).toEqual([[[1, 2]], [expect.stringMatching(/--scale/)]]);
  },
);

test("a first row of words is bad, and no row of units", () =>
  expect(read(jobs, "a.csv", "release,size\nsoon,long\n1,2")).rejects.toThrow(/a.csv:2/));

test.each([
  ["PT1.5H", 5400],
  ["P1W", 604_800],
  ["P0,5D", 43_200],
  ["P0Y0M1DT0H0M0.1S", 86_400.1],
  ["PT0.1M", 6],
])("the duration %s", async (cell, seconds) => {
  expect(pairsOf(await read(jobs, "a.csv", `release,size\n0,"${cell}"`))).toEqual([[0, seconds]]);
});

test("a month is no duration", () =>
  expect(read(jobs, "a.csv", "release,size\n0,P1M")).rejects.toThrow(/length is not fixed/));

const gapOf = ({ requests: [first, second] }) => second.release - first.release;
const dated = (...dates) => `release,size\n${dates.map((date) => `${date},1`).join("\n")}`;

test.each([
  [dated("13/03/24", "14/03/24"), {}],
  [dated("98/12/30", "98/12/31"), {}],
  [dated("17/06/09", "17/06/10"), { dates: "year-first" }],
])("two days in a row are a day apart (%#)", async (text, options) => {
  const found = await read(jobs, "a.csv", text, options);
  expect([gapOf(found), found.warnings]).toEqual([86_400, []]);
});

test.each(["/", "-", "."])("a year that may come first is asked about, with %s", (mark) =>
  expect(read(jobs, "a.csv", dated("17/06/09", "17/06/10").replaceAll("/", mark))).rejects.toThrow(
    /--dates year-first/,
  ),
);

const sacct = (columns, ...rows) =>
  [columns, columns.map(() => "-".repeat(19)), ...rows]
    .map((row) => row.map((cell) => cell.padEnd(19)).join(" "))
    .join("\n");
const RUN = ["2024-03-01T08:00:00", "01:00:00"];

test("a cut id is a job or a step by its partition, and is refused where nothing tells", async () => {
  const rows = [
    ["41000200_17+", "short"],
    ["41000200_17+", ""],
    ["41000200_17+", "short"],
  ];
  const told = sacct(["JobID", "Partition", "Submit", "Elapsed"], ...rows.map((row) => [...row, ...RUN]));
  expect((await read(jobs, "a.txt", told)).requests).toHaveLength(2);
  const open = sacct(["JobID", "JobName", "Submit", "Elapsed"], ["41000200_17+", "mesh", ...RUN]);
  await expect(read(jobs, "a.txt", open)).rejects.toThrow(/a.txt:3: the id .* is cut short/);
});

test.each([
  "JobID|Submit|JobName|Timelimit|Elapsed|Comment\n1|2024-03-01T08:00:00|a|b|02:00:00|00:10:00|",
  "name,release,limit,size,\nsort,7,0,9,4,",
])("a row that is shifted by a delimiter in a cell is refused (%#)", (text) =>
  expect(read(jobs, "a.csv", text)).rejects.toThrow(/a.csv:2: \d cells/),
);

test("a page's id is a name, however much it looks like a number", async () => {
  const { requests } = await read(
    paging,
    "a.csv",
    "page\n1e5\n100000\n7001.10\n7001.1\n007\n7\n12345678901234567891",
  );
  expect(new Set(requests.map(({ page }) => page)).size).toBe(7);
  expect((await read(paging, "a.csv", "page\n2.0\n3.0")).requests).toEqual([{ page: 2 }, { page: 3 }]);
});

test.each([
  [
    bidirectional,
    "a.csv",
    "release,direction\n0,Up\n1,DOWN",
    [
      { release: 0, direction: "up" },
      { release: 1, direction: "down" },
    ],
  ],
  [
    bidirectional,
    "a.json",
    '{"name":null,"setup":null,"requests":[{"release":"0","direction":"Up"}]}',
    [{ release: 0, direction: "up" }],
  ],
  [
    intervals,
    "a.json",
    '{"setup":{"failures":"1"},"requests":[{"release":0,"length":"1.5","fails":"true"},{"release":1,"length":1,"fails":null}]}',
    [
      { release: 0, length: 1.5, fails: true },
      { release: 1, length: 1, fails: false },
    ],
  ],
  [flowRejection, "a.json", '[{"release":0,"sizes":["4"]}]', [{ release: 0, sizes: [4] }]],
  [
    binPacking,
    "a.txt",
    '/* two\nitems */\n{"size":1}\n# more\n// still\n{"size":1}',
    [{ size: 1 }, { size: 1 }],
  ],
  [binPacking, "a.json", '# one item\n{\n"requests": [{"size":1}]\n}', [{ size: 1 }]],
])("a file as another program writes it (%#)", async (problem, name, text, requests) => {
  expect((await read(problem, name, text)).requests).toEqual(requests);
});

test.each([
  ["a.json", '[{"release":0,"sizes":[4,2]}]'],
  ["a.csv", "release,sizes\n0,4 2"],
])("speeds get a warning where %s has all sizes", async (name, text) => {
  const { warnings } = await read(flowRejection, name, text, { setup: { machines: 2, speeds: [1, 2] } });
  expect(warnings).toEqual([expect.stringMatching(/speeds has no effect/)]);
});
