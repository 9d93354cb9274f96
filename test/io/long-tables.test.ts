// What reading row by row must not change.
import fc from "fast-check";
import { expect, test } from "vitest";
import { earlyNumbers, readNumbers } from "../../src/io/numbers.js";
import { eachRow, parseRows } from "../../src/io/rows.js";
import { delayedClairvoyance as jobs } from "../../src/models/delayed-clairvoyance/index.js";
import { flowRejection } from "../../src/models/flow-rejection/index.js";
import { forAll } from "../helpers.js";
import { read } from "./reading.js";

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    return error.code ?? error.message;
  }
}

const pieces = fc.constantFrom("a", "1", " ", "\t", ",", ";", "\n", "\n", '"', '"x"', '"1,5"', '""', "=");

test.each([",", ";", "\t"])("splitting lines at %j gives the rows of the full parser", (delimiter) =>
  forAll(3000, fc.array(pieces, { maxLength: 14 }), (parts) => {
    const rowsBy = (reader) =>
      outcomeOf(() => {
        const rows = [];
        reader(parts.join(""), delimiter, (cells, line) => cells.some(Boolean) && rows.push([line, cells]));
        return rows;
      });
    expect(rowsBy(eachRow)).toEqual(rowsBy(parseRows));
  }),
);

const cells = fc.array(
  fc.constantFrom("7", "-3", "1.234", "1,234", "0.5", "0,5", "1.234,5", "1 000", "−0,5", "1e3", "x"),
);

test("numbers that are read at once are those that the whole file gives", () =>
  forAll(2000, cells, fc.constantFrom("point", "comma"), (all, usual) => {
    const style = {
      usual,
      fail(_, cause) {
        throw new Error(cause);
      },
    };
    const early = all.map(earlyNumbers(undefined));
    const inTwoGoes = outcomeOf(() => {
      const late = readNumbers(
        all.filter((_, at) => early[at] === undefined),
        style,
      );
      return early.map((value) => value ?? late.shift());
    });
    expect(inTwoGoes).toEqual(outcomeOf(() => readNumbers(all, style)));
  }));

test("a unit applies to every row of its column, and a duration among them keeps its seconds", async () => {
  const { requests } = await read(jobs, "a.csv", "release (s),size (min)\n0,1\n1,2\n2,0:00:30\n3,4\n");
  expect(requests.map(({ size }) => size)).toEqual([60, 120, 30, 240]);
});

test("each column of a list has its own unit in every row", async () => {
  const { requests } = await read(
    flowRejection,
    "a.csv",
    "release (s),size 1 (s),size 2 (min)\n0,1,1\n1,2,2\n2,3,3\n",
    { setup: { machines: 2 } },
  );
  expect(requests.map(({ sizes }) => sizes)).toEqual([
    [1, 60],
    [2, 120],
    [3, 180],
  ]);
});

test("a number after many dates is refused with its line", () =>
  expect(
    read(jobs, "a.csv", "release,size\n2024-01-01,1\n2024-01-02,1\n2024-01-03,1\n5,1\n6,1\n"),
  ).rejects.toThrow(/a\.csv:5: release is a date elsewhere/));
