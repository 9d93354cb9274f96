import { PassThrough } from "node:stream";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { followInput, readInstances } from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { delayedClairvoyance as jobs } from "../../src/models/delayed-clairvoyance/index.js";
import { collect, folderWith, forAll } from "../helpers.js";

// Without latency, each chunk gets a prefix if the allowance permits, however fast the machine is.
const quiet = { latency: 0, warn: () => {} };
const rows = (from, to) => Array.from({ length: to - from }, (_, at) => `${from + at},1\n`).join("");
const sizeOf = ({ instance }) => instance.requests.length;

async function* inChunks(chunks) {
  yield* chunks;
}

describe("the last instance is the one that the file gives", () => {
  const TEXTS = {
    csv: 'A title\r\nrelease,size,who\r\n3,1,é\r\n1,2,"two\r\nlines"\r\n2,5,c\r\n9,1,d',
    "a decimal comma that shows late": "release;size\n1;1.500\n2;2.000\n3;0,5\n",
    "dates whose order shows late": "release,size\n01/02/2024,1\n02/02/2024,1\n13/02/2024,1\n",
    "JSON Lines": '# jobs\n{"release":0,"size":1}\n{"release":2,"size":"3"}\n\n{"release":4,"size":1}\n',
    "one JSON value":
      '{\n"setup":{"alpha":0.25},\n"requests":[\n{"release":0,"size":1},\n{"release":1,"size":2}\n]\n}\n',
    "old Mac line ends": "release,size\r1,1\r2,2\r3,3\r",
  };
  const ENCODINGS = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];

  test.each(Object.entries(TEXTS))("%s, however it is encoded and cut into chunks", async (_, text) => {
    const [expected] = await readInstances(jobs, `${folderWith({ log: text })}/log`, { ...quiet, name: "-" });
    expect(expected.requests.length).toBeGreaterThan(1);
    await forAll(12, fc.constantFrom(...ENCODINGS), fc.integer({ min: 1, max: 40 }), async (encode, step) => {
      const bytes = encode(text);
      const chunks = Array.from({ length: Math.ceil(bytes.length / step) }, (_, at) =>
        bytes.subarray(at * step, (at + 1) * step),
      );
      const arrived = await collect(followInput(jobs, inChunks(chunks), quiet));
      expect(arrived.at(-1)).toEqual({ instance: expected, isWhole: true });
      expect(arrived.filter(({ isWhole }) => isWhole)).toHaveLength(1);
    });
  });

  test("in a format that is told from the number of its lines", async () => {
    const arrived = await collect(followInput(binPacking, inChunks(["3\n10\n6\n6\n4\n"]), quiet));
    expect(arrived.at(-1).instance).toMatchObject({
      setup: { capacity: 10 },
      requests: [{ size: 6 }, { size: 6 }, { size: 4 }],
    });
  });
});

describe("the prefixes", () => {
  test("of an input that comes at once grow by half, so that they add up to three times its length at most", async () => {
    const sizes = (
      await collect(followInput(jobs, inChunks(["release,size\n", rows(0, 3000)]), { latency: 1000 }))
    ).map(sizeOf);
    expect(sizes.slice(0, 6)).toEqual([1, 2, 4, 7, 11, 17]);
    expect(sizes.pop()).toBe(3000);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(3 * 3000);
  });

  test("of one that trickles are all read at first, and then stay within the allowance", async () => {
    const chunks = ["release,size\n", ...Array.from({ length: 600 }, (_, at) => rows(at, at + 1))];
    const sizes = (await collect(followInput(jobs, inChunks(chunks), quiet))).map(sizeOf).slice(0, -1);
    expect(sizes.slice(0, 150)).toEqual(Array.from({ length: 150 }, (_, at) => at + 1));
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(10 * 601 + 20_000);
    expect(sizes.at(-1)).toBeGreaterThan(500);
  });

  test("say what they are waiting for, and warn once of each kind of thing", async () => {
    const warnings = [];
    const chunks = [
      "release,size,who\n01/02/2024,1,a\n",
      "02/02/2024,1,b\n",
      "13/02/2024,1,c\n",
      "14/02/2024,1,d\n",
    ];
    await collect(followInput(jobs, inChunks(chunks), { ...quiet, warn: (text) => warnings.push(text) }));
    expect(warnings).toEqual([
      expect.stringMatching(/^no result yet: -:2: day and month are ambiguous/),
      '-: columns that are not read: "who"',
    ]);
  });
});

describe("a bad row", () => {
  const BAD = [
    ["a word", ["release,size\n1,1\n", "2,many\n", "3,1\n"], /^-:3: .*size/],
    ["a cell too many", ["release,size\n1,1\n", "2,1,7\n", "3,1\n"], /^-:3: .*3 cells/],
    [
      "broken JSON",
      ['{"release":1,"size":1}\n\n', '{"release":2,\n', '{"release":3,"size":1}\n'],
      /^-:3: .*expected/,
    ],
    [
      "a broken first line",
      ['\n\n{"release\n', '{"release":1,"size":1}\n{"release":3,"size":1}\n'],
      /^-:3: /,
    ],
    [
      "a first object that is no request",
      ['\n\n{"event":"boot"}\n{"release":1,"size":1}\n', '{"release":3,"size":1}\n'],
      /^-:3: /,
    ],
  ];

  test.each(BAD)("is named while the input is still open: %s", async (_, chunks, message) => {
    const open = new PassThrough();
    for (const chunk of chunks) open.write(chunk);
    await expect(collect(followInput(jobs, open, quiet))).rejects.toThrow(message);
  });

  test.each(BAD)("is named once and left out, on request: %s", async (_, chunks) => {
    const warnings = [];
    const options = {
      ...quiet,
      skipBadRows: true,
      warn: (text) => /^no result/.test(text) || warnings.push(text),
    };
    const { instance } = (await collect(followInput(jobs, inChunks(chunks), options))).at(-1);
    expect(instance.requests.map(({ release }) => release)).toEqual([1, 3]);
    expect(warnings).toEqual([
      expect.stringMatching(/^-:3: left out: /),
      expect.stringMatching(/1 bad row of 3 left out/),
    ]);
  });

  test("is named at once even when the allowance is used up", async () => {
    async function* log() {
      yield* inChunks([
        "release,size\n",
        ...Array.from({ length: 300 }, (_, at) => rows(at, at + 1)),
        "300,-1\n",
      ]);
      await new Promise(() => {});
    }
    await expect(collect(followInput(jobs, log(), quiet))).rejects.toThrow(/^-:302: .*size/);
  });
});

test("the signal ends the reading, and a line that is not complete is left out", async () => {
  const [open, stop] = [new PassThrough(), new AbortController()];
  open.write("release,size\n1,10\n2,20\n3,3");
  const arrived = followInput(jobs, open, { signal: stop.signal });
  await arrived.next();
  stop.abort();
  const [last] = await collect(arrived);
  expect([last.isWhole, last.instance.requests.map(({ size }) => size)]).toEqual([true, [10, 20]]);
});

test("several instances cannot be followed", () =>
  expect(collect(followInput(jobs, inChunks(['{"requests":[]}\n{"requests":[]}\n'])))).rejects.toThrow(
    /several instances/,
  ));
