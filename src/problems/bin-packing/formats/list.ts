import type { Line } from "../../../base/text.js";
import { show } from "../../../simulator/errors.js";
import type { Format, TextFile } from "../../../simulator/parts/format.js";
import { findLine } from "../../../simulator/parts/format.js";
import { dataOf, draft, headOf, split, WHOLE, words } from "./lines.js";

/** Thousands set off by commas; and by points, before a decimal comma. */
const [BY_COMMAS, BY_POINTS] = [/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/, /^[1-9]\d{0,2}(\.\d{3})+,\d+$/];

/** From this many a line on, sizes in rows are more likely a wrapped list than a table. */
const WRAPPED = 4;

/** Whether the commas in these lines separate sizes, rather than mark decimals or thousands. */
function commasSeparate(file: TextFile, lines: readonly Line[]): boolean {
  const cells = split(lines);
  const withComma = cells.filter(({ text }) => text.includes(","));
  if (withComma.length === 0 || file.decimal === "comma") return false;
  const isPoint =
    file.decimal === "point" ||
    withComma.some(({ text }) => !/^\d+,\d+$/.test(text) && !BY_POINTS.test(text));
  // In a column of sizes, only thousands explain a comma in some lines and none in others.
  const isColumn = cells.length === lines.length && withComma.length < cells.length;
  if (isPoint && isColumn && withComma.every(({ text }) => BY_COMMAS.test(text))) {
    file.warn(
      `the comma in ${show(withComma[0].text)} is read as setting off thousands; to make it two sizes, write a blank`,
    );
    return false;
  }
  if (isPoint) return true;
  if (withComma.some(({ text }) => text.startsWith("0,"))) return false;
  const [{ number, text }] = withComma;
  return file.fail(number, `${show(text)} could be one size or two: pass --decimal comma or --decimal point`);
}

/** Refuses numbers in rows that are as likely a table, or a header and its data, and warns where that is merely possible. */
function checkLayout(file: TextFile, lines: readonly Line[]): void {
  const cells = split(lines);
  const asList = `--format list reads all ${cells.length} numbers as sizes`;
  const counter = cells
    .slice(0, 2)
    .findIndex(
      ({ text }, at) =>
        WHOLE.test(text) && cells.length > 3 && [at + 1, 2].includes(cells.length - Number(text)),
    );
  const widths = lines.map((line) => words(line).length);
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  if (lines.length === 1 || widest <= 1) {
    if (counter === 1 && Number(cells[0].text) === file.overrides.capacity)
      file.fail(
        cells[0].number,
        `the first two numbers may be the capacity and the count, which --format bpplib takes in the other order; ${asList}`,
      );
    if (counter >= 0)
      file.warn(
        `${cells[counter].text} is read as a size, though it is also the number of sizes after it; ${asList} without this warning`,
      );
    return;
  }
  const isWrapped =
    widths.slice(0, -1).every((width) => width === widest) &&
    (widest >= WRAPPED || widths[widths.length - 1] < widest);
  const hasHeader = widths[0] < WRAPPED && (counter >= 0 || widths[0] < widths[1]);
  const couldCount = cells.some(({ text }) => WHOLE.test(text));
  const firsts = lines.map((line) => Number(words(line)[0]));
  const isNumbered =
    lines.length > 2 && firsts[0] <= 1 && firsts.every((first, at) => first === firsts[0] + at);
  if (counter < 0 && lines.every((line) => /^\d{1,3}( \d{3})*(\.\d+)?$/.test(line.text)) && widest < WRAPPED)
    file.fail(
      lines[widths.indexOf(widest)].number,
      `this may be one size with its thousands set off, which then has to be written in one piece; ${asList}, and --format demands pairs of size and demand`,
    );
  if (couldCount && (hasHeader || isNumbered || (widest < WRAPPED && !isWrapped))) {
    const other = widths.every((width) => width === 2)
      ? "--format demands reads a size and its demand in each line, and --column size=N one column"
      : "--column size=N reads one column; a line that gives a capacity or a count has to go";
    file.fail(
      lines[widths.indexOf(widest)].number,
      `${widest} numbers in a line can be read in two ways: ${asList}, ${other}`,
    );
  }
  file.warn(
    `all ${cells.length} numbers in ${lines.length} lines are read as sizes; for one column of a table, pass --column size=N`,
  );
}

/** Sizes alone, separated by spaces, commas, semicolons or line ends. */
export const list: Format = {
  name: "list",
  recognizes(file) {
    const [first] = headOf(file);
    // Under a header, a column of sizes is a table.
    if (!first) return false;
    const isData = (line: Line | undefined): boolean => line?.number === first.number;
    const hasHeader = !isData(findLine(file, (line) => isData(line) || /^"?size\b/i.test(line.text)));
    const isTable = [".csv", ".tsv"].includes(file.extension) && !isData(findLine(file, () => true));
    return !hasHeader && !isTable;
  },
  read(file) {
    const data = dataOf(file);
    const lines = commasSeparate(file, data)
      ? data.map(({ number, text }) => ({ number, text: text.replaceAll(",", " ") }))
      : data;
    if (!file.isNamed) checkLayout(file, lines);
    return [draft(file, split(lines))];
  },
};
