// No row is misread, and none disappears without a warning that counts it.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bidirectional } from "../../src/models/bidirectional/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { delayedClairvoyance as jobs } from "../../src/models/delayed-clairvoyance/index.js";
import { flowRejection } from "../../src/models/flow-rejection/index.js";
import { graphColoring } from "../../src/models/graph-coloring/index.js";
import { read } from "./reading.js";

const TWO = [
  { release: 0, size: 10 },
  { release: 1, size: 4 },
];
const byNumber = { columns: { release: 1, size: 2 } };
const skipping = { skipBadRows: true };
const swf = (...rows) =>
  rows
    .map(
      ([id, submit, run, status = 1]) =>
        `${id} ${submit} 0 ${run} 1 -1 -1 1 20 -1 ${status} 1 1 1 1 1 -1 -1\n`,
    )
    .join("");

test.each([
  ["titles", "a.csv", "Jobs\n2024, first half\nrelease,size\n0,10\n1,4", {}, /above the header: 2 lines/],
  ["a header over numbered columns", "a.csv", "r,s\n0,10\n1,4", byNumber, /above the first figure: 1 line/],
  [
    "a row that is commented out",
    "a.csv",
    "release,size\n0,10\n#5,5\n1,4",
    {},
    /1 row, from line 3 on: left out, as commented out/,
  ],
  [
    "comments",
    "a.csv",
    '# the release and size of jobs\nrelease,size\n0,10\n# day 2, "3 nodes\n1,4',
    {},
    /^$/,
  ],
  ["rows named #1 and #2", "a.csv", "id,release,size\n#1,0,10\n#2,1,4", {}, /not read: "id"$/],
  [
    "dashes for values",
    "a.csv",
    "release,size\n0,10\n---,---\n1,4",
    {},
    /1 row, from line 3 on: left out, as mere dashes/,
  ],
  ["a ruler", "a.md", "|release|size|\n|---|---|\n|0|10|\n|1|4|", {}, /^$/],
  [
    "a stray pair of quotes",
    "a.csv",
    'release,size,note\n0,10,"a\n5,5,b"\n1,4,c',
    {},
    /takes in lines that look like rows/,
  ],
  [
    "bad rows",
    "a.csv",
    "release,size\n0,10\n1,2,3\n2,0\nx,1\n1,4\n1e17,1\nTotal,9",
    skipping,
    /5 bad rows of 7 left out; the first is line 3: 3 cells/,
  ],
  ["a bad request in JSON", "a.json", [TWO[0], { release: -1, size: 1 }, TWO[1]], skipping, /1 bad row of 3/],
  ["a torn line in a log", "a.swf", `${swf([1, 0, 10], [2, 1, 4])}3 7`, skipping, /1 bad row of 3/],
  [
    "impossible jobs in a log",
    "a.swf",
    swf([1, 0, 10], [2, -7, 3], [3, 1, -9], [4, 1, 4]),
    {},
    /2 of 4 jobs are left out/,
  ],
  [
    "parts of a job without its summary",
    "a.swf",
    swf([1, 0, 6, 2], [2, 1, 4], [1, -1, 4, 3]),
    {},
    /1 of 3 lines are parts/,
  ],
  ["gzip", "a.jsonl.gz", gzipSync(TWO.map((job) => JSON.stringify(job)).join("\n")), {}, /^$/],
])("a file with %s", async (_, name, content, options, warning) => {
  const { requests, warnings } = await read(jobs, name, content, options);
  expect(requests).toEqual(TWO);
  expect(warnings.join("\n")).toMatch(warning);
});

const hundred = { setup: { capacity: 100 } };

test.each([
  [jobs, "a.csv", "0\n2,3\n", byNumber, /a.csv:1: .*size: is missing/],
  [jobs, "a.csv", "x,1\n2,3\n", byNumber, /a.csv:1: .*release: must be/],
  [jobs, "a.txt", "note release size\na 0 1\n2 3\n", {}, /a.txt:3: 2 cells, .*which is missing/],
  [jobs, "a.csv", "release,size\n0,0\n", skipping, /every row is bad; the first is line 2/],
  [jobs, "a.csv", "release,size\n0,1\n1e17,1\n", {}, /a.csv:3: .*lost in rounding/],
  [jobs, "a.csv.gz", gzipSync("release,size\n0,1").subarray(0, 20), {}, /compressed with gzip, but damaged/],
  [
    jobs,
    "a.csv.gz",
    Buffer.concat(Array(401).fill(gzipSync(Buffer.alloc(2 ** 20, 32)))),
    {},
    /unpacked, it is larger than the limit/,
  ],
  [binPacking, "a.vbp", "2\n10 10\n1\n3 4 1\n", {}, /a.vbp:1: the items have 2 dimensions/],
  [binPacking, "a.txt", "2\n10 10\n1\n3 4 1\n", hundred, /a.txt:1: the items have 2 dimensions/],
  [binPacking, "a.vbp", "1\n10\n2\n3 4\n", {}, /a.vbp:3: the file promises 2 sizes/],
  [binPacking, "a.txt", "1 60 4\n2 30 5\n", hundred, /two ways: --format list/],
  [binPacking, "a.csv", "60,4,1\n30,5,1\n", hundred, /two ways: --format list/],
  [
    binPacking,
    "a.txt",
    "3 100\n40\n50\n60\n",
    hundred,
    /a.txt:1: 2 numbers in a line can be read in two ways/,
  ],
  [binPacking, "a.txt", "100\n60 4\n30 5\n", hundred, /a.txt:2: 2 numbers in a line/],
  [binPacking, "a.txt", "4\n100\n10 20 30 40\n", hundred, /a.txt:3: 4 numbers in a line/],
  [
    binPacking,
    "a.txt",
    "1 200\n900\n",
    { setup: { capacity: 2000 } },
    /a.txt:1: this may be one size with its thousands/,
  ],
  [
    binPacking,
    "a.txt",
    "1,200.5\n1,300.5\n",
    { setup: { capacity: 2000 } },
    /a.txt:1: this may be one size with its thousands/,
  ],
  [binPacking, "a.txt", "1 60 4 7\n2 30 5 7\n3 30 5 7\n", hundred, /a.txt:1: 4 numbers in a line/],
  [
    binPacking,
    "a.txt",
    "100\n3\n40\n50\n60\n",
    hundred,
    /a.txt:1: the first two numbers may be the capacity and the count/,
  ],
  [binPacking, "a.txt", "1.200,5\n900\n", { setup: { capacity: 2000 } }, /--decimal comma/],
  [
    graphColoring,
    "a.col",
    "p edge 2 2\ne 0 1\ne 1 2\n",
    {},
    /a.col:3: line 2 has vertex 0 and line 3 vertex 2/,
  ],
])("what has no single reading is refused (%#)", async (problem, name, content, options, message) => {
  await expect(read(problem, name, content, options)).rejects.toThrow(message);
});

test.each([
  ["60 2\n30 1\n", { format: "demands" }, [60, 60, 30], /^$/],
  ["60 2\n30 1\n", { format: "list" }, [60, 2, 30, 1], /^$/],
  ["1\n100\n2\n60 2\n30 1\n", {}, [60, 60, 30], /^$/],
  ["10 20 30 40\n50 60\n", {}, [10, 20, 30, 40, 50, 60], /all 6 numbers in 2 lines/],
  ["3\n10\n20\n30\n", {}, [3, 10, 20, 30], /also the number of sizes after it/],
  ["Sizes\nof May\n10\n20\n", { format: "list" }, [10, 20], /as a title: 2 lines/],
])("the sizes in %j with %j", async (text, options, sizes, warning) => {
  const { requests, warnings } = await read(binPacking, "a.txt", text, { ...hundred, ...options });
  expect(requests.map(({ size }) => size)).toEqual(sizes);
  expect(warnings.join("\n")).toMatch(warning);
});

test("a headerless table may have words in it", async () => {
  const { requests } = await read(bidirectional, "a.csv", "0,up\n1,down\n", {
    columns: { release: 1, direction: 2 },
  });
  expect(requests.map(({ direction }) => direction)).toEqual(["up", "down"]);
});

test("a graph's vertices may count from 0", async () => {
  const { setup, warnings } = await read(graphColoring, "a.col", "p edge 3 2\ne 0 1\ne 1 2\n");
  expect([setup.edges, warnings]).toEqual([
    [
      [0, 1],
      [1, 2],
    ],
    [expect.stringMatching(/count from 0/)],
  ]);
});

test.each([
  ["release,size\n0,8", { setup: { machines: 2 } }, [8, 8]],
  ["release,size\n0,8", { setup: { speeds: [1, 4] } }, [8, 2]],
  ["release,size\n0,8", { setup: { speeds: [4] } }, [2]],
  ["release,run\n0,8", { setup: { machines: 2 }, columns: { size: "run" } }, [8, 8]],
  ["release,size 1,size 2\n0,8,3", { setup: { machines: 2 } }, [8, 3]],
])("the table %j with %j has the sizes %j", async (text, options, sizes) => {
  expect((await read(flowRejection, "a.csv", text, options)).requests).toEqual([{ release: 0, sizes }]);
});
