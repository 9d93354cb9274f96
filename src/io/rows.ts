import { parse } from "csv-parse/sync";
import { isNumber } from "./numbers.js";
import { isTime } from "./times.js";

/** A space stands for any run of blanks. */
export const DELIMITERS = ["\t", ";", ",", "|", " "];

/** The dashes that some programs print under a header. */
export const isRuler = (line: string): boolean =>
  /^[\s|+:,;=-]*[-=]{3}[\s|+:,;=-]*$/.test(line.slice(0, 2000));

/** Whether a cell is a number, a fraction, a date or a duration. */
export const isValue = (cell: string): boolean => isNumber(cell) || /^\d+\/\d+$/.test(cell) || isTime(cell);

type Take = (cells: string[], line: number) => void;

/** A spreadsheet writes ="007" to keep text as it is. */
function tidied(cell: string): string {
  const text = cell.trim();
  return text.endsWith('"') ? text.replace(/^=?"(.*)"$/, "$1") : text;
}

/** Reads any text, but more slowly than a line is split. */
export function parseRows(text: string, delimiter: string, take: Take, skipped = 0): void {
  parse(text, {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== " ",
    on_record(cells: string[], { lines }) {
      take(cells.map(tidied), skipped + lines);
      return null;
    },
  });
}

/** The cells of a line whose quotes each enclose a whole cell. Otherwise undefined. */
function splitLine(line: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let from = 0; from <= line.length; ) {
    const isQuoted = line[from] === '"';
    const close = isQuoted ? line.indexOf('"', from + 1) : from - 1;
    if (isQuoted && close < 0) return undefined;
    const found = line.indexOf(delimiter, close + 1);
    const end = found < 0 ? line.length : found;
    const cell = isQuoted ? line.slice(from + 1, close) : line.slice(from, end);
    if (isQuoted ? end > close + 1 : cell.includes('"')) return undefined;
    cells.push(cell.trim());
    from = end + 1;
  }
  return cells;
}

/** Hands over the rows one by one, and keeps none. */
export function eachRow(raw: string, delimiter: string, take: Take): void {
  const text =
    delimiter === " " ? raw.replace(/^[ \t]+|[ \t]+$/gm, "").replace(/\t[ \t]*| [ \t]+/g, " ") : raw;
  for (let [from, line] = [0, 1]; from < text.length; line++) {
    const found = text.indexOf("\n", from);
    const end = found < 0 ? text.length : found;
    const cells = splitLine(text.slice(from, end), delimiter);
    if (!cells) {
      parseRows(text.slice(from), delimiter, take, line - 1);
      return;
    }
    take(cells, line);
    from = end + 1;
  }
}

/** The cells of one line; none if it leaves a quote open, as a title may. */
export function cellsOf(line: string, delimiter: string): string[] {
  let cells: string[] = [];
  try {
    eachRow(line, delimiter, (row) => {
      cells = row;
    });
  } catch {
    return [];
  }
  return cells;
}

/** Between blanks, a date and its time of day come apart. This joins them until the row is no longer than `width`. */
export function withWholeDates(row: readonly string[], width: number): string[] {
  const cells = [...row];
  for (let at = 0; at + 1 < cells.length && cells.length > width; at++) {
    for (const parts of [5, 4, 3, 2]) {
      const joined = cells.slice(at, at + parts).join(" ");
      if (cells.length - parts + 1 < width || at + parts > cells.length || !isTime(joined)) continue;
      cells.splice(at, parts, joined);
      break;
    }
  }
  return cells;
}

/** Columns of fixed widths, which runs of dashes under the header mark, get tabs between them. Their cells may be empty. */
export function withTabs(text: string, head: readonly string[]): string {
  const ruler = head.findIndex((line) => /^ *-{2,}( +-{2,})+ *$/.test(line));
  if (ruler < 1) return text;
  const gaps = [...head[ruler].matchAll(/- +-/g)].map(({ index, 0: gap }) => index + gap.length - 2);
  const lines = text.split("\n");
  const isCut = (line: string): boolean => gaps.every((gap) => (line[gap] ?? " ") === " ");
  if (!lines.slice(ruler - 1).every(isCut)) return text;
  const cut = (line: string): string =>
    [0, ...gaps].map((from, at) => line.slice(from, gaps[at]).trim()).join("\t");
  return lines.map((line, at) => (at < ruler - 1 ? line : cut(line))).join("\n");
}
