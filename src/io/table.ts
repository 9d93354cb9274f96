import type { CsvError } from "csv-parse/sync";
import { counted, isComment } from "../base/text.js";
import { handOver } from "../simulator/instance.js";
import type { Draft, TextFile } from "../simulator/parts/format.js";
import { CellValues, Held } from "./cell-values.js";
import { type ColumnMap, type Field, type Layout, meaningOf, stemOf } from "./columns.js";
import { times } from "./convert.js";
import type { DateOrder } from "./dates.js";
import { readHeader, type Start } from "./header.js";
import { losesDigits } from "./numbers.js";
import { eachRow, isRuler, isValue, withTabs, withWholeDates } from "./rows.js";
import { isFromSlurm, slurmFilter } from "./slurm.js";
import { isTime } from "./times.js";
import { factorsOf, unitIn, unitOfHeading } from "./units.js";

/** The header must be among this many first lines. */
const HEADER_SEARCH = 100;

/** "4 1", "4|1" or "[4, 1]". A bare comma separates only where it cannot be a decimal comma. */
function splitList(cell: string, delimiter: string): string[] {
  if (cell.includes(":") && isTime(cell)) return [cell];
  const separator = cell.startsWith("[") || delimiter === "," ? /[\s|;,]+/ : /,?[\s|;]+/;
  return cell
    .replace(/^\[|\]$/g, "")
    .trim()
    .split(separator);
}

const EXTRA_CELL: Readonly<Record<string, string>> = {
  ",": " (a decimal comma needs quotes, or semicolons between the cells)",
  "|": " (a bar inside a cell shifts the others; sacct takes another --delimiter)",
};

/** What is wrong with the shape of a row, if anything. */
function faultOf(
  row: readonly string[],
  { cells, delimiter, layout, lineOfCells, isHeader }: Start,
): string | undefined {
  const counts = (): string => `${counted(row.length, "cell")}, but line ${lineOfCells} has ${cells.length}`;
  if (row.length > cells.length) {
    // Every line may end in a delimiter, and then a cell too many stands under the empty last heading.
    const named = isHeader ? cells.findLastIndex((cell) => cell !== "") + 1 : cells.length;
    const isExact = isHeader && delimiter === "|" && isFromSlurm(cells);
    if (isExact || row.slice(named).some((cell) => cell !== ""))
      return counts() + (EXTRA_CELL[delimiter] ?? "");
  }
  if (/^(grand )?(totals?|sum|summe):?$/i.test(row[0])) return "a row of totals is no request: delete it";
  if (delimiter !== " " || row.length >= cells.length) return undefined;
  const read = [...layout.values()].flat();
  return Math.max(...read) >= read.length
    ? `${counts()}, and blanks do not show which is missing`
    : undefined;
}

/** Whether a row has a unit under some numbers that are read, and no figure under any. */
function isRowOfUnits(row: readonly string[], layout: Layout): boolean {
  const cells = [...layout]
    .filter(([{ type }]) => type === "number" || type === "list")
    .flatMap(([, columns]) => columns.map((column) => row[column] ?? ""));
  return !cells.some(isValue) && cells.some((cell) => /[^-–]/.test(cell) && unitIn(cell) !== undefined);
}

/** Ids that are all whole numbers are numbers. Otherwise each is a name, spelt as it stands. */
function readNames(requests: readonly Record<string, unknown>[], field: string): void {
  const areWhole = requests.every((request) => /^\d{1,15}(\.0*)?$/.test(String(request[field] ?? 0)));
  for (const request of requests)
    if (request[field] !== undefined && (areWhole || /^(0|[1-9]\d{0,14})$/.test(request[field] as string)))
      request[field] = Number(request[field]);
}

/** Counts what is worth a warning, so that each kind gets one. */
class WarningCounts {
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
  takeUnits: (row: readonly string[]) => void,
): void {
  const { delimiter, layout, cells: header, isHeader } = start;
  const read = [...layout.values()].flat();
  const slurm = isHeader ? slurmFilter(header, layout) : undefined;
  const tally = new WarningCounts();
  let [last, mayHaveUnits] = [skipped, isHeader];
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
    const isUnits = mayHaveUnits && isRowOfUnits(row, layout);
    mayHaveUnits = false;
    if (isUnits) {
      takeUnits(row);
      return;
    }
    // A row whose cells are shifted does not show whether it is a job.
    const isShifted = row.length > header.length && faultOf(row, start) !== undefined;
    const why = isShifted ? undefined : slurm?.(row, (cause) => file.fail(line, cause));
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

export interface TableOptions {
  readonly columns?: ColumnMap;
  readonly dates?: DateOrder;
  /** The fields that the user multiplies afterwards. */
  readonly scale?: object;
}

/** A CSV or TSV table with a request in each row. */
export function readTable(
  raw: string,
  file: TextFile,
  fields: readonly Field[],
  { columns: chosen = {}, dates, scale = {} }: TableOptions,
): Draft {
  const text = withTabs(raw, raw.split("\n", HEADER_SEARCH));
  const head = text.split("\n", HEADER_SEARCH);
  const start = readHeader(head, file, fields, chosen);
  const { delimiter, layout, isHeader } = start;
  const skipped = isHeader ? start.line : start.line - 1;
  const offset = head.slice(0, skipped).reduce((length, line) => length + line.length + 1, 0);

  const requests: Record<string, unknown>[] = [];
  const lines: number[] = [];
  const values = new CellValues({ decimal: file.decimal, usual: delimiter === ";" ? "comma" : "point" });
  const valueIn = (cell: string, column: number): number | Held => values.read(cell, requests.length, column);
  const placed = [...layout];
  const fieldAt = new Map(
    [...layout].flatMap(([{ name }, columns]) => columns.map((column) => [column, name])),
  );
  let units = isHeader ? start.cells.map(unitOfHeading) : [];
  // Under its singular, a list field has one value that is no list.
  const singular = new Set(
    [...layout]
      .filter(([field, [column]]) => stemOf(start.cells[column]) === field.singular)
      .map(([field]) => field),
  );
  const take = (row: readonly string[], line: number): void => {
    const request: Record<string, unknown> = {};
    for (const [field, columns] of placed) {
      const { name, type } = field;
      const cell = row[columns[0]] ?? "";
      if (columns.length > 1) request[name] = columns.map((column) => valueIn(row[column] ?? "", column));
      else if (cell === "") continue;
      else if (type === "list" && !singular.has(field))
        request[name] = splitList(cell, delimiter).map((part) => valueIn(part, columns[0]));
      else
        request[name] =
          type === "number" || type === "list" ? valueIn(cell, columns[0]) : meaningOf(cell, field);
    }
    requests.push(request);
    lines.push(line);
  };
  eachRequest(text.slice(offset), skipped, start, file, take, (row) => {
    units = start.cells.map((_, column) => unitIn(row[column] ?? "") ?? units[column]);
  });
  if (requests.length === 0) file.warn("the table has no rows");

  const { held } = values;
  values.settle({
    dates,
    fail: (index, cause) => file.fail(lines[held[index].row], cause),
    warn: file.warn,
    fieldOf: (index) => fieldAt.get(held[index].column) as string,
  });
  if (units.some(Boolean)) {
    const read = [...fieldAt].map(([column, field]) => {
      const has = (plain: boolean): boolean =>
        held.some(
          (each) => each.column === column && each.isPlain === plain && typeof each.value === "number",
        );
      return { column, field, unit: units[column], hasNumbers: has(true), hasTimes: has(false) };
    });
    const factors = factorsOf(read, Object.keys(scale), file.warn);
    for (const [at, { column, hasNumbers }] of read.entries()) {
      if (factors[at] === 1 || !hasNumbers) continue;
      for (const each of held)
        if (each.column === column && each.isPlain) each.value = times(each.value, factors[at]);
      for (const [{ name }, columns] of placed.filter(([, columns]) => columns.includes(column)))
        for (const request of requests) {
          const [value, part] = [request[name] as unknown[], columns.indexOf(column)];
          if (columns.length > 1) value[part] = times(value[part], factors[at]);
          else if (value !== undefined) request[name] = times(value, factors[at]);
        }
    }
  }
  const settled = (value: unknown): unknown =>
    value instanceof Held ? value.value : Array.isArray(value) ? value.map(settled) : value;
  for (const row of new Set(held.map(({ row }) => row)))
    for (const [{ name }] of placed)
      if (name in requests[row]) requests[row][name] = settled(requests[row][name]);
  for (const { name, type } of layout.keys()) if (type === "name") readNames(requests, name);
  handOver(requests);
  return { setup: {}, requests, lines };
}
