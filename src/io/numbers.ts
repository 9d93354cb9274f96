import { show } from "../simulator/errors.js";

export type DecimalMark = "point" | "comma";

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Thousands set off by one separator throughout, before a decimal point. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([,' ])\d{3}(\1\d{3})*(\.\d*)?$/;

function tidy(cell: string): string {
  return cell
    .replace("−", "-")
    .replace(/[\u00a0\u202f\u2009]/g, " ")
    .replaceAll("’", "'");
}

function read(cell: string, mark: DecimalMark): number | undefined {
  const text = mark === "point" ? cell : cell.replace(/[.,]/g, (sign) => (sign === "." ? "," : "."));
  if (PLAIN.test(text)) return Number(text);
  return GROUPED.test(text) ? Number(text.replace(/[,' ]/g, "")) : undefined;
}

export const isPlainNumber = (cell: string): boolean => PLAIN.test(cell);

/** Whether a cell is a number under either decimal mark. */
export const isNumber = (cell: string): boolean =>
  (read(tidy(cell), "point") ?? read(tidy(cell), "comma")) !== undefined;

/** Whether a cell is a whole number that no double denotes, as a time in nanoseconds is. */
export const losesDigits = (cell: string): boolean =>
  cell.length > 15 && /^\d{16,300}$/.test(cell) && BigInt(cell) !== BigInt(Number(cell));

export interface NumberStyle {
  /** The mark that the user has named. */
  readonly decimal?: DecimalMark;
  /** The mark that files of this kind usually have. It settles a cell such as "1.234" only in its own favour. */
  readonly usual: DecimalMark;
  fail(index: number, cause: string): never;
}

/** The decimal mark that the cells show. It fails where they disagree, or leave a value open. */
function detectMark(cells: readonly string[], { usual, fail }: NumberStyle): DecimalMark {
  const shown: Partial<Record<DecimalMark, number>> = {};
  let doubtful: number | undefined;
  cells.forEach((cell, index) => {
    if (!cell.includes(",") && (!cell.includes(".") || shown.point !== undefined)) return;
    const [point, comma] = [read(cell, "point"), read(cell, "comma")];
    if (point !== undefined && comma === undefined) shown.point ??= index;
    else if (comma !== undefined && point === undefined) shown.comma ??= index;
    else if (point !== comma && !cell.includes(usual === "point" ? "." : ",")) doubtful ??= index;
  });
  if (shown.point !== undefined && shown.comma !== undefined) {
    const both = `${show(cells[shown.point])} has a decimal point, but ${show(cells[shown.comma])} a decimal comma`;
    fail(Math.max(shown.point, shown.comma), both);
  }
  if (shown.point !== undefined) return "point";
  if (shown.comma !== undefined) return "comma";
  if (doubtful !== undefined) {
    const readings = `${read(cells[doubtful], "point")} or ${read(cells[doubtful], "comma")}`;
    fail(doubtful, `${show(cells[doubtful])} could be ${readings}: pass --decimal point or --decimal comma`);
  }
  return usual;
}

/**
 * Reads cells as they come. It gives undefined where the value may depend on later cells, or where the cell is the one that shows
 * the decimal mark. `readNumbers` on those alone then says what it would say on all.
 */
export function earlyNumbers(decimal: DecimalMark | undefined): (cell: string) => number | undefined {
  let mark = decimal;
  return (cell) => {
    if (mark) return read(cell, mark);
    if (/^[+-]?\d+$/.test(cell)) return Number(cell);
    const [point, comma] = [read(cell, "point"), read(cell, "comma")];
    if ((point === undefined) !== (comma === undefined)) mark = point === undefined ? "comma" : "point";
    return undefined;
  };
}

/** Reads cells that share one decimal mark. A cell that is no number stays text, for the schema to judge. */
export function readNumbers(cells: readonly string[], style: NumberStyle): unknown[] {
  const tidied = cells.map((cell) => (PLAIN.test(cell) ? cell : tidy(cell)));
  const mark = style.decimal ?? detectMark(tidied, style);
  return tidied.map((cell) => read(cell, mark) ?? cell);
}
