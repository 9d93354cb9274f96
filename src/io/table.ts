import type { CsvError } from "csv-parse/sync";
import { counted, type Draft, isComment, type TextFile } from "../simulator/format.js";
import { MAX_REQUESTS } from "../simulator/limits.js";
import { type ColumnMap, type Field, normalize } from "./columns.js";
import type { DateOrder } from "./dates.js";
import { readHeader, type Start } from "./header.js";
import { losesDigits, readNumbers } from "./numbers.js";
import { eachRow, isRuler, isValue, withTabs, withWholeDates } from "./rows.js";
import { slurmFilter } from "./slurm.js";
import { isTime, readTimes } from "./times.js";

/** The header must be among this many first lines. */
const HEADER_SEARCH = 100;

const TRUTH = new Map<string, boolean>([
  ...["true", "yes", "y", "1", "wahr", "vrai"].map((word) => [word, true] as const),
  ...["false", "no", "n", "0", "falsch", "faux"].map((word) => [word, false] as const),
]);

/** "4 1", "4|1" or "[4, 1]". A bare comma separates only where it cannot be a decimal comma. */
function splitList(cell: string, delimiter: string): string[] {
  if (cell.includes(":") && isTime(cell)) return [cell];
  const separator = cell.startsWith("[") || delimiter === "," ? /[\s|;,]+/ : /,?[\s|;]+/;
  return cell
    .replace(/^\[|\]$/g, "")
    .trim()
    .split(separator);
}

/** What is wrong with the shape of a row, if anything. */
function faultOf(row: readonly string[], { cells, delimiter, layout, line }: Start): string | undefined {
  const counts = (): string => `${counted(row.length, "cell")}, but line ${line} has ${cells.length}`;
  if (row.length > cells.length && row.slice(cells.length).some((cell) => cell !== ""))
    return (
      counts() + (delimiter === "," ? " (a decimal comma needs quotes, or semicolons between the cells)" : "")
    );
  if (/^(grand )?(totals?|sum|summe):?$/i.test(row[0])) return "a row of totals is no request: delete it";
  if (delimiter !== " " || row.length >= cells.length) return undefined;
  const read = [...layout.values()].flat();
  return Math.max(...read) >= read.length
    ? `${counts()}, and blanks do not show which is missing`
    : undefined;
}

/** Counts what is worth a warning, so that each kind gets one. */
class Tally {
  private readonly kinds = new Map<string, { count: number; line: number }>();

  add(kind: string, line: number): void {
    const known = this.kinds.get(kind) ?? { count: 0, line };
    known.count++;
    this.kinds.set(kind, known);
  }

  report(file: TextFile): void {
    for (const [kind, { count, line }] of this.kinds)
      file.warn(`${counted(count, "row")}, from line ${line} on: ${kind}`);
  }
}

/** Hands over each row of the table that stands for a request. */
function eachRequest(
  body: string,
  skipped: number,
  start: Start,
  file: TextFile,
  take: (row: readonly string[], line: number) => void,
): void {
  const { delimiter, layout, cells: header, isHeader } = start;
  const read = [...layout.values()].flat();
  const slurm = isHeader ? slurmFilter(header, layout) : undefined;
  const tally = new Tally();
  let last = skipped;
  const sift = (cells: string[], within: number): void => {
    const line = skipped + within;
    const spans = line - last > 1;
    last = line;
    const row =
      delimiter === " " && cells.length > header.length ? withWholeDates(cells, header.length) : cells;
    if (row.every((cell) => cell === "")) return;
    if (/^[-=:+]*$/.test(row[0]) && isRuler(row.join(" "))) {
      if (within > 1) tally.add("left out, as mere dashes", line);
      return;
    }
    if (isComment(row[0])) {
      // "#17" in a column that is not read names a row; before a value, the sign comments the row out.
      const isRow = read.some((column) => isValue(row[column] ?? ""));
      const isName = isRow && !read.includes(0) && /^#\S*$/.test(row[0]);
      if (isRow && !isName) tally.add("left out, as commented out", line);
      if (!isName) return;
    }
    const why = slurm?.(row);
    const fault = why ? undefined : faultOf(row, start);
    if (why) tally.add(`left out, as ${why}`, line);
    else if (fault) file.reject(line, fault);
    else {
      if (spans && row.some((cell) => cell.includes("\n") && cell.split(delimiter).length >= header.length))
        tally.add("a quoted cell takes in lines that look like rows", line);
      if (read.some((column) => losesDigits(row[column] ?? "")))
        tally.add("a number has more digits than a double holds, and is rounded", line);
      take(row, line);
    }
  };
  try {
    // A quote in a comment opens nothing.
    eachRow(
      body.replace(/^# .*".*$/gm, (text) => text.replaceAll('"', "")),
      delimiter,
      sift,
    );
  } catch (error) {
    if ((error as CsvError).code === undefined) throw error;
    file.fail(last + 1, "a quote is opened and never closed");
  }
  tally.report(file);
}

/** A CSV or TSV table with a request in each row. */
export function readTable(
  raw: string,
  file: TextFile,
  fields: readonly Field[],
  chosen: ColumnMap,
  dates?: DateOrder,
): Draft {
  const text = withTabs(raw, raw.split("\n", HEADER_SEARCH));
  const head = text.split("\n", HEADER_SEARCH);
  const start = readHeader(head, file, fields, chosen);
  const { delimiter, layout, isHeader } = start;
  const skipped = isHeader ? start.line : start.line - 1;
  const offset = head.slice(0, skipped).reduce((length, line) => length + line.length + 1, 0);

  const requests: Record<string, unknown>[] = [];
  const lines: number[] = [];
  // Values are read at the end, all together, as any of them may show how the file writes numbers and dates.
  const cells: string[] = [];
  const [owners, names]: [number[], string[]] = [[], []];
  const hold = (cell: string, name: string): number => {
    owners.push(requests.length);
    names.push(name);
    return cells.push(cell) - 1;
  };
  // Under its singular, a list field has one value that is no list.
  const singular = new Set(
    [...layout]
      .filter(([field, [column]]) => normalize(start.cells[column]) === field.singular)
      .map(([field]) => field),
  );
  eachRequest(text.slice(offset), skipped, start, file, (row, line) => {
    if (requests.length === MAX_REQUESTS) file.fail(line, `more than the limit of ${MAX_REQUESTS} requests`);
    const request: Record<string, unknown> = {};
    for (const [field, columns] of layout) {
      const { name, type } = field;
      const cell = row[columns[0]] ?? "";
      if (columns.length > 1) request[name] = columns.map((column) => hold(row[column] ?? "", name));
      else if (cell === "") continue;
      else if (type === "list" && !singular.has(field))
        request[name] = splitList(cell, delimiter).map((part) => hold(part, name));
      else if (type === "text") request[name] = cell;
      else request[name] = type === "boolean" ? (TRUTH.get(cell.toLowerCase()) ?? cell) : hold(cell, name);
    }
    requests.push(request);
    lines.push(line);
  });
  if (requests.length === 0) file.warn("the table has no rows");

  const fail = (index: number, cause: string): never => file.fail(lines[owners[index]], cause);
  const values = readNumbers(cells, {
    decimal: file.decimal,
    usual: delimiter === ";" ? "comma" : "point",
    fail,
  });
  readTimes(values, { dates, fail, fieldOf: (index) => names[index] });
  for (const request of requests) {
    for (const [name, held] of Object.entries(request)) {
      if (typeof held === "number") request[name] = values[held];
      else if (Array.isArray(held)) request[name] = held.map((index) => values[index]);
    }
  }
  return { setup: {}, requests, lines };
}
