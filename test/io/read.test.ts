import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { InputError, readInstances, saveInstances } from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { jamming } from "../../src/models/jamming/index.js";
import { packets } from "../../src/models/packets/index.js";
import { DATA, folderWith, hasData, hindsight } from "../helpers.js";
import { read } from "./reading.js";

const expected = [
  { release: 0, deadline: 1, weight: 1.5 },
  { release: 2, deadline: 2, weight: 1234.25 },
];
const csv = "release,deadline,weight\n0,1,1.5\n2,2,1234.25\n";
const json = JSON.stringify({ problem: "packets", requests: expected }, null, 2);

describe("a file as people save it gives the same requests", () => {
  test.each([
    ["a byte-order mark", "a.csv", `\ufeff${csv}`],
    ["UTF-16 with a mark", "a.csv", iconv.encode(csv, "utf16le", { addBOM: true })],
    ["UTF-16 without one", "a.json", iconv.encode(json, "utf16be")],
    ["a Windows code page and a title", "a.csv", iconv.encode(`Données, été\n\n${csv}`, "windows1252")],
    ["Windows line ends", "a.csv", csv.replaceAll("\n", "\r\n")],
    ["old Mac line ends", "a.csv", csv.replaceAll("\n", "\r")],
    ["tabs", "a.tsv", csv.replaceAll(",", "\t")],
    ["aligned columns", "a.txt", " release  deadline  weight\n 0  1   1.5\n 2  2   1234.25"],
    ["semicolons and decimal commas", "a.csv", "sep=;\nrelease;deadline;weight\n0;1;1,5\n2;2;1.234,25\n"],
    ["quoted thousands", "a.csv", 'release,deadline,weight\n"0","1","1.5"\n2,2,"1,234.25"\n'],
    [
      "loose headers and empty rows",
      "a.csv",
      " Release , DEADLINE (slot), Weight\n,,\n0, 1, 1.5\n\n2,2,1234.25,,\n",
    ],
    [
      "other columns in another order",
      "a.csv",
      'note,weight,release,deadline\n"a,\nb",1.5,0,1\n,1234.25,2,2\n',
    ],
    ["rows out of time order", "a.csv", "release,deadline,weight\n2,2,1234.25\n0,1,1.5\n"],
    ["JSON with a comment and a last comma", "a.json", `// mine\n${json.replace("]", ",]")}`],
    ["JSON under comments, with another extension", "a.txt", `// mine\r\n/* and\n * more */\n${json}`],
    ["JSON between comments", "a.json", `// mine\n${json}\n/* the end */`],
    [
      "a request on each line, under a comment",
      "a.txt",
      ["// mine", ...expected.map((request) => JSON.stringify(request))].join("\r\n"),
    ],
    ["a JSON list of requests", "a.json", JSON.stringify(expected)],
    ["a request on each line", "a.jsonl", expected.map((request) => JSON.stringify(request)).join("\r\n")],
  ])("%s", async (_, name, content) => {
    expect((await read(packets, name, content)).requests).toEqual(expected);
  });

  test("columns can be named or numbered, with or without a header", async () => {
    const byNumber = { columns: { release: 2, deadline: 3, weight: 1 } };
    expect((await read(packets, "a.csv", "1.5,0,1\n1234.25,2,2", byNumber)).requests).toEqual(expected);
    expect((await read(packets, "a.csv", "w,r,d\n1.5,0,1\n1234.25,2,2", byNumber)).requests).toEqual(
      expected,
    );
    expect(
      (await read(packets, "a.csv", csv.replace("weight", "Prio"), { columns: { weight: "prio" } })).requests,
    ).toEqual(expected);
  });
});

describe("bin packing's formats", () => {
  const ten = { setup: { capacity: 10 } };

  test.each([
    ["OR-Library", "a.txt", " 1\n one \n 10.0 3 2\n4\n4\n7", {}],
    ["BPPLIB", "a.txt", "3\r\n10\r\n4\r\n4\r\n7\r\n", {}],
    ["BPPLIB with demands", "a.txt", "2\n10\n4\t2\n7\t1\n", {}],
    ["a list in a column", "a.txt", "# mine\n4\n4\n7\n", ten],
    ["a list in a row", "a.txt", "0.4, 0.4, 0.7", {}],
    ["a list of fractions", "sizes", "2/5 2/5 7/10", {}],
    ["a list with decimal commas", "a.csv", "0,4\n0,4\n0,7\n", {}],
    ["a column with decimal commas", "a.csv", "Size\n0,4\n0,4\n0,7\n", {}],
    ["a table", "a.csv", "id,size\n1,4\n2,4\n3,7\n", ten],
    ["a JSON list", "a.json", '[0.4, "2/5", 0.7]', {}],
  ])("%s", async (_, name, content, options) => {
    expect(await read(binPacking, name, content, options)).toMatchObject({
      ...ten,
      requests: [{ size: 4 }, { size: 4 }, { size: 7 }],
    });
  });

  test("a list that happens to look like BPPLIB gets a warning, and can be forced", async () => {
    expect((await read(binPacking, "a.txt", "2\n5\n3\n4", ten)).warnings.join()).toMatch(/--format list/);
    expect((await read(binPacking, "a.txt", "2\n5\n3\n4", { ...ten, format: "list" })).requests).toHaveLength(
      4,
    );
  });
});

test.each([
  [
    packets,
    "a.json",
    json.replace("1.5", "-1.5"),
    /a.json:7: requests\[0\].weight: must be at least 0, got -1.5$/,
  ],
  [packets, "a.json", json.replace("1.5", "NaN"), /a.json:7: requests\[0\].weight: "NaN" is not valid JSON$/],
  [packets, "a.json", json.replace("1.5", "1e999"), /a.json:7: .*must be a finite number/],
  [
    packets,
    "a.json",
    json.replace('"weight"', '"wieght"'),
    /a.json:4: requests\[0\]: unknown field "wieght"/,
  ],
  [packets, "a.json", json.replace('"problem"', '"seed"'), /unknown field "seed"/],
  [
    packets,
    "a.json",
    json.replace('"packets"', '"line-tsp"'),
    /a.json:2: problem: the instance is for "line-tsp"/,
  ],
  [packets, "a.json", json.slice(0, -9), /a.json:\d+: .*expected a closing/],
  [packets, "a.json", "[".repeat(1e5), /nested more than 64 levels/],
  [
    packets,
    "a.jsonl",
    '{"requests":[]}\n\n{"requests":[{}]}',
    /a.jsonl:3: instance 2, requests\[0\].release: is missing/,
  ],
  [packets, "a.csv", `${csv}5,4,1`, /a.csv:4: requests\[2\]: deadline 4 is before its release 5/],
  [packets, "a.csv", `${csv}5,5,NaN`, /a.csv:4: .*weight: must be a finite number, got "NaN"/],
  [packets, "a.csv", `${csv}5,5,`, /a.csv:4: .*weight: is missing/],
  [packets, "a.csv", `${csv}5,5,1,5`, /a.csv:4: 4 cells, but line 1 has 3/],
  [packets, "a.csv", `${csv}5,5,"1`, /a.csv:4: a quote is opened/],
  [packets, "a.csv", `${csv}5,5,"1,5"`, /a.csv:4: "1.5" has a decimal point, but "1,5" a decimal comma/],
  [packets, "a.csv", "release;deadline;weight\n0;0;1.234", /a.csv:2: "1.234" could be 1.234 or 1234/],
  [packets, "a.csv", "release,deadline\n0,0", /a.csv:1: there is no column "weight"/],
  [packets, "a.csv", "release,deadline,weight,Weight\n0,0,1,2", /a.csv:1: two columns are headed "weight"/],
  [packets, "a.csv", "0,0,1", /a.csv:1: found no header/],
  [packets, "a.csv", " \n", /a.csv: the file is empty/],
  [packets, "a.xlsx", Buffer.from("504b03041400", "hex"), /save the data as CSV/],
  [binPacking, "a.txt", "0.5\n1.5\n", /a.txt:2: requests\[1\]: size 1.5 exceeds the capacity 1/],
  [binPacking, "a.csv", "size\n#DIV/0!\n0.5", /a.csv:2: .*got "#DIV\/0!"/],
  [binPacking, "a.txt", "0.5\n#N/A\n", /a.txt:2: .*got "#N\/A"/],
  [binPacking, "a.txt", "NaN\n0.5\n", /a.txt:1: .*got "NaN"/],
  [binPacking, "a.txt", "0.5\nabc\n", /a.txt:2: .*must be a positive number/],
  [binPacking, "a.txt", "36,6\n20,1\n", /a.txt:1: "36,6" could be one size or two/],
  [binPacking, "a.txt", "1000000000000\n10\n5\n", /a.txt:1: 1000000000000 items are more than the limit/],
  [binPacking, "a.txt", "3\n10\n5\n5\n", /a.txt:1: the file promises 3 items, but 2 follow/],
  [
    binPacking,
    "a.txt",
    "2\nfirst\n10 2 1\n5\nsecond\n10 1 1\n5",
    /a.txt:3: "first" promises 2 items, but 1 follow/,
  ],
  [binPacking, "a.txt", "2\nfirst\n10 1 1\n5", /a.txt:1: the file promises 2 instances, but holds 1/],
])("a bad file is refused with its place and cause (%#)", async (problem, name, content, message) => {
  const error = await read(problem, name, content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each(["a.json", "new/a.jsonl"])("instances saved as %s read back whole", async (name) => {
  const path = join(folderWith(), name);
  const instances = [expected, []].map((requests) => ({
    problem: "packets",
    setup: { lookahead: 1 },
    requests,
  }));
  saveInstances(path, instances);
  expect(await readInstances(packets, path)).toMatchObject(instances);
});

test("a headerless trace is read by column numbers, in other units", async () => {
  const options = { columns: { time: 1, size: 2 }, scale: { size: 0.001 } };
  expect((await read(jamming, "a.csv", "0,464,0\n0.25,1300,0.25\n", options)).requests).toEqual([
    { time: 0, size: 0.464 },
    { time: 0.25, size: 1.3 },
  ]);
});

test("a table of packets and jams may leave cells empty", async () => {
  expect((await read(jamming, "a.csv", "time,size,jam\n0,2,\n1,,TRUE\n")).requests).toEqual([
    { time: 0, size: 2 },
    { time: 1, jam: true },
  ]);
});

test.skipIf(!hasData).each([
  ["camera", 22_684],
  ["lidar", 23_716],
])("the %s trace runs as jamming input", (name, requests) => {
  const flags = "--column time=1 --column size=2 --scale size=1/2e6 --policy main --json".split(" ");
  const [row] = hindsight([
    "run",
    "jamming",
    "--input",
    join(DATA, `packets/${name}_datatrace.csv`),
    ...flags,
  ]).rows;
  expect(row.requests).toBe(requests);
  expect(row.ratio.upper).toBeLessThan(1.1);
});
