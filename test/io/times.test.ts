import { expect, test } from "vitest";
import { delayedClairvoyance as problem } from "../../src/models/delayed-clairvoyance/index.js";
import { read } from "./reading.js";

// 2024-03-01 is day 19,783 since 1970, and the second row is 12 days and 5.5 hours later.
const [FIRST, SECOND] = [19_783 * 86_400 + 8 * 3600, 19_795 * 86_400 + 13.5 * 3600];
const table = (first, second) => `release;size\n${first};1\n${second};1\n`;
const releasesOf = async (...args) => (await read(problem, ...args)).requests.map(({ release }) => release);

test.each([
  ["2024-03-01T08:00:00", "2024-03-13T13:30:00"],
  ["2024-03-01 08:00:00", "2024-03-13 13:30"],
  ["2024-03-01T08:00:00Z", "2024-03-13T13:30:00.000+00:00"],
  ["2024-03-01T13:30:00+05:30", "2024-03-13T09:30:00-0400"],
  ["2024-03-01 09:00:00+01", "2024-03-13 13:30:00 UTC"],
  ["20240301T080000Z", "20240313T1330"],
  ["2024/03/01 08:00:00", "2024/3/13 13:30:00"],
  ["01.03.2024 08:00", "13.03.2024 13:30"],
  ["01/03/2024 08:00:00", "13/03/2024 13:30:00"],
  ["3/1/2024 8:00 AM", "3/13/2024 1:30:00 PM"],
  ["3/1/24 8:00", "3/13/24 13:30"],
  ["1 March 2024 08:00:00", "13-Mar-24 13:30"],
  ["Mar 1, 2024, 8:00 AM", "Wed, 13 Mar 2024 13:30:00 GMT"],
  ["01/Mar/2024:09:00:00 +0100", "13/Mar/2024:13:30:00 +0000"],
])("%s and %s are the same two instants", async (first, second) => {
  expect(await releasesOf("a.csv", table(first, second))).toEqual([FIRST, SECOND]);
  const json = [first, second].map((release) => ({ release, size: 1 }));
  expect(await releasesOf("a.json", json)).toEqual([FIRST, SECOND]);
});

test("a date may have a fraction, no time, or stand between blanks", async () => {
  expect(await releasesOf("a.csv", table("2024-03-01", "2024-03-01T08:00:00,25"))).toEqual([
    FIRST - 8 * 3600,
    FIRST + 0.25,
  ]);
  expect(await releasesOf("a.txt", "size release\n1 2024-03-01 08:00:00\n1 3/13/2024 1:30 PM")).toEqual([
    FIRST,
    SECOND,
  ]);
  expect(await releasesOf("a.txt", "2024-03-01 08:00:00 1\n", { columns: { release: 1, size: 2 } })).toEqual([
    FIRST,
  ]);
});

test("where day and month are ambiguous, the user has to say", async () => {
  const text = table("01/03/2024 08:00", "02/03/2024 08:00");
  await expect(releasesOf("a.csv", text)).rejects.toThrow(
    /a.csv:2: day and month are ambiguous .*--dates day-first/,
  );
  expect(await releasesOf("a.csv", text, { dates: "day-first" })).toEqual([FIRST, FIRST + 86_400]);
  // The third of January is 58 days earlier, and the third of February 27.
  expect(await releasesOf("a.csv", text, { dates: "month-first" })).toEqual([
    FIRST - 58 * 86_400,
    FIRST - 27 * 86_400,
  ]);
});

test.each([
  ["13/03/2024", "03/14/2024", /:3: "13.03.2024" has the day first, but "03.14.2024" the month/],
  ["2024-03-01", "2023-02-29", /:3: .*got "2023-02-29"/],
  ["2024-03-01", "2024-03-01T25:00:00", /:3: .*got "2024-03-01T25:00:00"/],
  ["2024-03-01", "2024-03-01 08:00 CET", /:3: .*got "2024-03-01 08:00 CET"/],
  ["2024-03-01", "45352", /:3: release is a date elsewhere/],
  ["08:00", "08:30", /:2: "08:00" is ambiguous/],
])("%s before %s is refused", async (first, second, message) => {
  await expect(releasesOf("a.csv", table(first, second))).rejects.toThrow(message);
});

test("durations are seconds", async () => {
  const cells = [
    "00:00:10",
    "100:00:00",
    "2-03:04:05",
    "1-02:30",
    "01:02.5",
    "5:07",
    "0 days 00:01:00",
    "1 day, 0:00:01.5",
    "PT1H30M",
  ];
  const { requests } = await read(
    problem,
    "a.csv",
    `release;size\n${cells.map((cell) => `0;${cell}`).join("\n")}`,
  );
  expect(requests.map(({ size }) => size)).toEqual([
    10, 360_000, 183_845, 95_400, 62.5, 307, 60, 86_401.5, 5400,
  ]);
});

const SACCT = [
  ["JobID", "Partition", "Submit", "Elapsed"],
  ["7", "short", "2024-03-01T08:00:00", "00:00:10"],
  ["7.batch", "", "2024-03-01T08:00:02", "00:00:10"],
  ["7.0", "", "2024-03-01T08:00:02", "00:00:09"],
  ["8", "long", "2024-03-01T08:00:01", "00:00:00"],
  ["9_1", "", "2024-03-01T08:00:01", "1-00:00:04"],
];
const aligned = (rows) => rows.map((row) => row.map((cell) => `${cell.padStart(19)} `).join("")).join("\n");

test.each([
  ["with bars", SACCT.map((row) => `${row.join("|")}|`).join("\n")],
  ["in fixed widths", aligned(SACCT.toSpliced(1, 0, Array(4).fill("-".repeat(19))))],
])("sacct's output %s gives each job that has run, once", async (_, text) => {
  const { requests, warnings } = await read(problem, "jobs.txt", text);
  expect(requests).toEqual([
    { release: FIRST, size: 10 },
    { release: FIRST + 1, size: 86_404 },
  ]);
  expect(warnings.join("\n")).toMatch(/2 rows.*a step of a job\n.*1 row.*has not run/);
});

test("microseconds survive a change of unit, and lost digits get a warning", async () => {
  expect(
    await releasesOf("a.csv", "release,size\n1700000000123456,9e6", { scale: { release: 1e-6 } }),
  ).toEqual([1700000000.123456]);
  expect((await read(problem, "a.csv", "release,size\n1700000000123456789,9e9")).warnings.join()).toMatch(
    /more digits than a double holds/,
  );
});

test("a spreadsheet's serial days cannot be told from seconds, and get a warning", async () => {
  expect((await read(problem, "a.csv", "release,size\n45352.25,1\n45353,1")).warnings.join()).toMatch(
    /serial days/,
  );
});
