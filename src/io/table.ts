import { type CsvError, parse } from "csv-parse/sync";
import { show } from "../simulator/errors.js";
import { type Draft, isComment, type TextFile } from "../simulator/format.js";
import { MAX_REQUESTS } from "../simulator/limits.js";
import { type ColumnMap, type Field, type Layout, layOut, normalize } from "./columns.js";
import { readNumbers } from "./numbers.js";

/** A space stands for any run of blanks. */
const DELIMITERS = ["\t", ";", ",", "|", " "];

/** The header must be among this many first lines. */
const HEADER_SEARCH = 100;

const TRUTH = new Map<string, boolean>([
  ...["true", "yes", "y", "1", "wahr", "vrai"].map((word) => [word, true] as const),
  ...["false", "no", "n", "0", "falsch", "faux"].map((word) => [word, false] as const),
]);

interface Start {
  readonly delimiter: string;
  /** The line of the header, or of the first row if there is no header. */
  readonly line: number;
  readonly cells: readonly string[];
  readonly isHeader: boolean;
  readonly layout: Layout;
  readonly missing: readonly string[];
}

function eachRow(text: string, delimiter: string, take: (cells: string[], line: number) => void): void {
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

const isNumeric = (cell: string): boolean => /^[+-]?[.,]?\d/.test(cell);

/** The first line, under any delimiter, that supplies every field; failing that, the one that comes closest. */
function findStart(head: readonly string[], fields: readonly Field[], chosen: ColumnMap): Start | undefined {
  let best: Start | undefined;
  for (const [index, text] of head.entries()) {
    for (const delimiter of DELIMITERS) {
      // A line with only one cell gets the first delimiter, so that "0,5" under it stays one number.
      if (delimiter !== DELIMITERS[0] && !text.includes(delimiter)) continue;
      let cells: string[] = [];
      try {
        eachRow(text, delimiter, (row) => {
          cells = row;
        });
      } catch {
        continue; // a title with an open quote
      }
      const { layout, missing } = layOut(cells, fields, chosen);
      if (
        layout.size === 0 ||
        (delimiter === " " && cells.length > 1 && layout.size === 1 && !cells.every(isNumeric))
      )
        continue;
      const isHeader = ![...layout.values()].every((columns) => isNumeric(cells[columns[0]]));
      const start = { delimiter, line: index + 1, cells, isHeader, layout, missing };
      if (!best || missing.length < best.missing.length) best = start;
      else if (best.line === start.line && missing.length === best.missing.length && best.cells.length === 1)
        best = start;
    }
    // Where numbers pick all the columns, any line supplies them, so the table starts at its first figures.
    const byNumber = best && [...best.layout.keys()].every(({ name }) => typeof chosen[name] === "number");
    if (best?.isHeader && byNumber) best = undefined;
    else if (best?.missing.length === 0) return best;
  }
  return best;
}

function checkHeader(
  file: TextFile,
  start: Start | undefined,
  fields: readonly Field[],
): asserts start is Start {
  const hint = "name the columns in a header, or pass --column FIELD=HEADING or --column FIELD=NUMBER";
  if (!start) {
    const names = fields.map(({ name }) => name).join(", ");
    file.fail(file.lines[0].number, `found no header with the columns ${names}: ${hint}`);
  }
  const { line, cells, layout, missing, isHeader } = start;
  if (missing.length > 0)
    file.fail(line, `there is no column ${missing.join(" or ")} among ${show(cells)}: ${hint}`);
  for (const [field, columns] of layout) {
    if (new Set(columns.map((column) => normalize(cells[column]))).size < columns.length) {
      file.fail(line, `two columns are headed ${show(field.name)}: pass --column ${field.name}=NUMBER`);
    }
  }
  const used = new Set([...layout.values()].flat());
  const ignored = cells.filter((cell, column) => cell !== "" && !used.has(column));
  if (isHeader && ignored.length > 0) file.warn(`columns that are not read: ${ignored.map(show).join(", ")}`);
}

/** A CSV or TSV table with a request in each row. */
export function readTable(text: string, file: TextFile, fields: readonly Field[], chosen: ColumnMap): Draft {
  const head = text.split("\n", HEADER_SEARCH);
  const start = findStart(head, fields, chosen);
  checkHeader(file, start, fields);
  const { delimiter, layout, isHeader } = start;
  const skipped = isHeader ? start.line : start.line - 1;
  const offset = head.slice(0, skipped).reduce((length, line) => length + line.length + 1, 0);

  const requests: Record<string, unknown>[] = [];
  const lines: number[] = [];
  // Numbers are read at the end, all together, as any of them may show which decimal mark the file uses.
  const cells: string[] = [];
  const owners: number[] = [];
  const hold = (cell: string): number => {
    owners.push(requests.length);
    return cells.push(cell) - 1;
  };

  const take = (row: string[], line: number): void => {
    if (row.every((cell) => cell === "") || (isComment(row[0]) && !row.some(isNumeric))) return;
    if (requests.length === MAX_REQUESTS) file.fail(line, `more than the limit of ${MAX_REQUESTS} requests`);
    if (row.slice(start.cells.length).some((cell) => cell !== "")) {
      const hint =
        delimiter === "," ? " (a decimal comma needs quotes, or semicolons between the cells)" : "";
      file.fail(line, `${row.length} cells, but line ${start.line} has ${start.cells.length}${hint}`);
    }
    if (/^(grand )?(totals?|sum|summe):?$/i.test(row[0]))
      file.fail(line, "a row of totals is no request: delete it");
    const request: Record<string, unknown> = {};
    for (const [{ name, type }, columns] of layout) {
      const cell = row[columns[0]] ?? "";
      if (columns.length > 1) request[name] = columns.map((column) => hold(row[column] ?? ""));
      else if (cell === "") continue;
      else if (type === "list") request[name] = splitList(cell, delimiter).map(hold);
      else request[name] = type === "boolean" ? (TRUTH.get(cell.toLowerCase()) ?? cell) : hold(cell);
    }
    requests.push(request);
    lines.push(line);
  };
  try {
    eachRow(text.slice(offset), delimiter, (row, line) => take(row, skipped + line));
  } catch (error) {
    if ((error as CsvError).code === undefined) throw error;
    file.fail((lines.at(-1) ?? skipped) + 1, "a quote is opened and never closed");
  }

  if (requests.length === 0) file.warn("the table has no rows");
  const values = readNumbers(cells, {
    decimal: file.decimal,
    usual: delimiter === ";" ? "comma" : "point",
    fail: (index, cause) => file.fail(lines[owners[index]], cause),
  });
  for (const request of requests) {
    for (const [name, held] of Object.entries(request)) {
      if (typeof held === "number") request[name] = values[held];
      else if (Array.isArray(held)) request[name] = held.map((index) => values[index]);
    }
  }
  return { setup: {}, requests, lines };
}

/** "4 1", "4|1" or "[4, 1]". A bare comma separates only where it cannot be a decimal comma. */
function splitList(cell: string, delimiter: string): string[] {
  const separator = cell.startsWith("[") || delimiter === "," ? /[\s|;,]+/ : /,?[\s|;]+/;
  return cell
    .replace(/^\[|\]$/g, "")
    .trim()
    .split(separator);
}
