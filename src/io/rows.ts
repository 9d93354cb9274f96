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

export function eachRow(
  text: string,
  delimiter: string,
  take: (cells: string[], line: number) => void,
): void {
  parse(delimiter === " " ? text.replace(/^[ \t]+|[ \t]+$/gm, "").replace(/[ \t]+/g, " ") : text, {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== " ",
    on_record(cells: string[], { lines }) {
      take(
        cells.map((cell) => cell.trim().replace(/^=?"(.*)"$/, "$1")),
        lines,
      );
      return null;
    },
  });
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
