import { counted, isComment } from "../base/text.js";
import { show } from "../simulator/errors.js";
import type { TextFile } from "../simulator/parts/format.js";
import { type ColumnMap, type Field, type Layout, layOut, normalize } from "./columns.js";
import { cellsOf, DELIMITERS, isRuler, isValue, withWholeDates } from "./rows.js";
import { slurmColumns } from "./slurm.js";

/** Where a table begins, and how it is laid out. */
export interface Start {
  readonly delimiter: string;
  /** The line of the header, or of the first row if there is no header. */
  readonly line: number;
  /** The cells of the first line that supplies every field, and its number. */
  readonly cells: readonly string[];
  readonly lineOfCells: number;
  readonly isHeader: boolean;
  readonly layout: Layout;
  readonly missing: readonly string[];
}

const holdsValue = (cells: readonly string[], layout: Layout): boolean =>
  [...layout.values()].some(([column]) => isValue(cells[column] ?? ""));

/** What a line would be as the start of the table, under the delimiter that supplies the most fields. */
function startAt(text: string, line: number, fields: readonly Field[], chosen: ColumnMap): Start | undefined {
  let best: Start | undefined;
  for (const delimiter of DELIMITERS) {
    // A line with only one cell gets the first delimiter, so that "0,5" under it stays one number.
    if (delimiter !== DELIMITERS[0] && !text.includes(delimiter)) continue;
    const cells = delimiter === " " ? withWholeDates(cellsOf(text, delimiter), 1) : cellsOf(text, delimiter);
    const { layout, missing } = layOut(cells, fields, { ...slurmColumns(cells, fields), ...chosen });
    const isProse = delimiter === " " && cells.length > 1 && layout.size === 1 && !cells.every(isValue);
    if (layout.size === 0 || isProse) continue;
    const isHeader = [...layout.keys()].some(({ name }) => typeof chosen[name] !== "number");
    if (
      !best ||
      missing.length < best.missing.length ||
      (missing.length === best.missing.length && best.cells.length === 1)
    )
      best = { delimiter, line, cells, lineOfCells: line, isHeader, layout, missing };
  }
  return best;
}

/** The first line that supplies every field; failing that, the one that comes closest. */
function findStart(head: readonly string[], fields: readonly Field[], chosen: ColumnMap): Start | undefined {
  let best: Start | undefined;
  // A header may be written as a comment, but a comment that only mentions the fields is none.
  for (const isRemark of [false, true]) {
    for (const [index, text] of head.entries()) {
      const start =
        isComment(text.trim()) === isRemark ? startAt(text, index + 1, fields, chosen) : undefined;
      // Where numbers pick all the columns, any line supplies them, so only one with figures counts.
      if (!start || !(start.isHeader || (!isRemark && holdsValue(start.cells, start.layout)))) continue;
      if (start.missing.length === 0) return start;
      if (!best || start.missing.length < best.missing.length) best = start;
    }
  }
  return best;
}

/** Without a header, the rows begin at the first figure after the last line of text, even if that row lacks the others. */
function fromFirstFigure(head: readonly string[], start: Start): Start {
  let first = start.line;
  for (let line = start.line - 1; line >= 1; line--) {
    const text = head[line - 1].trim();
    const cells = cellsOf(text, start.delimiter);
    if (isComment(text) || cells.every((cell) => cell === "")) continue;
    if (holdsValue(cells, start.layout)) first = line;
    else if (!cells.some(isValue)) break;
  }
  return { ...start, line: first };
}

/** Finds the start among a file's first lines, and tells of all that it passes over. */
export function readHeader(
  head: readonly string[],
  file: TextFile,
  fields: readonly Field[],
  chosen: ColumnMap,
): Start {
  const found = findStart(head, fields, chosen);
  const hint = "name the columns in a header, or pass --column FIELD=HEADING or --column FIELD=NUMBER";
  if (!found) {
    const needed = fields.filter(({ required }) => required);
    const names = (needed.length > 0 ? needed : fields).map(({ name }) => name).join(", ");
    return file.fail(file.lines[0].number, `found no header with the columns ${names}: ${hint}`);
  }
  const { cells, layout, missing, isHeader } = found;
  if (missing.length > 0)
    file.fail(found.line, `there is no column ${missing.join(" or ")} among ${show(cells)}: ${hint}`);
  for (const [field, columns] of layout) {
    if (new Set(columns.map((column) => normalize(cells[column]))).size < columns.length)
      file.fail(found.line, `two columns are headed ${show(field.name)}: pass --column ${field.name}=NUMBER`);
  }
  const start = isHeader ? found : fromFirstFigure(head, found);
  const above = head
    .slice(0, start.line - 1)
    .filter(
      (text) =>
        /[^\s,;|"]/.test(text) && !isComment(text.trim()) && !isRuler(text) && !/^"?sep=.?"?$/.test(text),
    );
  if (above.length > 0)
    file.warn(
      `left out, above the ${isHeader ? "header" : "first figure"}: ${counted(above.length, "line")}, beginning with ${show(above[0].trim())}`,
    );
  const used = new Set([...layout.values()].flat());
  const ignored = cells.filter((cell, column) => cell !== "" && !used.has(column));
  if (isHeader && ignored.length > 0) file.warn(`columns that are not read: ${ignored.map(show).join(", ")}`);
  return start;
}
