// A table for an article: no wider than its line, and no higher than its page. It needs no package.

import { sumOf } from "../base/numbers/rounding.js";
import { type Column, tabulate } from "./format.js";
import { escapeLatex } from "./latex.js";

// Lengths are in em of the tables' type.

/** The line of an article in 10, 11 or 12 points, less a little; and the gap between two columns. */
const [LINE, GAP] = [38.5, 0.8];

/** A longer word may be broken anywhere, and a column of prose gets at least so much. */
const [LONG_WORD, PROSE] = [11, 9];

/** The most lines of one tabular. Two of those fit on a page. */
const MAX_LINES = 26;

/** The widest that signs are in Computer Modern. Any other is written as a command, or as its code point. */
const WIDTHS: [RegExp, number][] = [
  [/[il.,:;!'[\]|]/, 0.29],
  [/[ fjrstI()-]/, 0.41],
  [/[\dacegozJ/*?$"{}\\^~_`]/, 0.51],
  [/[bdhknpquvxyS]/, 0.57],
  [/[MW…—]/, 1.05],
  [/[\x20-\x7e]/, 0.85],
];

function widthOfSign(sign: string): number {
  return WIDTHS.find(([signs]) => signs.test(sign))?.[1] ?? (escapeLatex(sign).includes("U+") ? 5.5 : 1);
}

const widthOf = (text: string): number => sumOf(text, widthOfSign);

/** The parts between which a line may end. The argument of a root stays whole. */
const wordsOf = (cell: string): string[] =>
  (cell.match(/(?:√(?:\([^()√]{1,12}\)|log₂? \p{L})|[^ ])+/gu) ?? []).flatMap((word) =>
    word.includes("√") ? word : word.split(/(?<=\p{L}-|[:,])(?=\p{L})/u),
  );

/** A long word in parts, between which a line may end too. */
function partsOf(word: string): string[] {
  if (widthOf(word) <= LONG_WORD) return [word];
  const parts = [""];
  for (const sign of word)
    if (widthOf(parts[parts.length - 1] + sign) > LONG_WORD / 3) parts.push(sign);
    else parts[parts.length - 1] += sign;
  return parts;
}

/** A cell as the lines that it takes at most, each as LaTeX. */
function linesOf(cell: string, width: number): string[] {
  const lines: string[] = [];
  let [used, rest] = [Infinity, cell];
  for (const word of wordsOf(cell)) {
    const isSpaced = rest.startsWith(" ");
    rest = rest.slice(rest.indexOf(word) + word.length);
    for (const [at, part] of partsOf(word).entries()) {
      const [joint, gap] = at === 0 && isSpaced ? [" ", widthOfSign(" ")] : ["\\allowbreak{}", 0];
      const text = (lines.length > 0 ? joint : "") + escapeLatex(part);
      used += gap + widthOf(part);
      if (used <= width) lines[lines.length - 1] += text;
      else [used, lines[lines.length]] = [widthOf(part), text];
    }
  }
  return lines;
}

interface TableColumn {
  /** The head, and then the rows. */
  readonly cells: readonly string[];
  readonly isRight: boolean;
  /** Its width if nothing is wrapped, and the least that it can do with. */
  readonly wanted: number;
  readonly needed: number;
}

function measured(cells: readonly string[], isRight: boolean): TableColumn {
  const widest = (texts: readonly string[]): number =>
    texts.reduce((most, text) => Math.max(most, widthOf(text)), 1) + 0.1;
  const wanted = widest(cells);
  const word = widest(cells.flatMap(wordsOf).flatMap(partsOf));
  return { cells, isRight, wanted, needed: Math.min(wanted, Math.max(word, wanted > 3 * PROSE ? PROSE : 0)) };
}

const roomFor = (widths: readonly number[]): number => sumOf(widths, (width) => width + GAP);

/** Columns that do not fit side by side go into several tables. Each repeats the columns of text at the left, which name a row. */
function sideBySide(columns: readonly TableColumn[]): TableColumn[][] {
  const fits = (some: readonly TableColumn[], room = LINE): boolean =>
    roomFor(some.map(({ needed }) => needed)) <= room;
  let keys = Math.max(
    1,
    columns.findIndex(({ isRight }) => isRight),
  );
  while (keys > 1 && !fits(columns.slice(0, keys), 0.65 * LINE)) keys--;
  const tables = [columns.slice(0, keys)];
  for (const column of columns.slice(keys))
    if (fits([...tables[tables.length - 1], column])) tables[tables.length - 1].push(column);
    else tables.push([...columns.slice(0, keys), column]);
  return tables;
}

/** All that a column wants where there is room, and otherwise the more, the longer its text. */
function widthsOf(columns: readonly TableColumn[]): number[] {
  const upTo = (most: number): number[] =>
    columns.map(({ wanted, needed }) => Math.min(wanted, Math.max(most * Math.sqrt(wanted / LINE), needed)));
  let most = 4 * LINE;
  while (most > 0 && roomFor(upTo(most)) > LINE) most -= 0.25;
  return upTo(most);
}

/** A tabular for each stretch of rows that is short enough to be kept on one page. */
function tabulars(columns: readonly TableColumn[]): string[] {
  const widths = widthsOf(columns);
  const [head, ...body] = columns[0].cells.map((_, row) =>
    columns.map(({ cells }, at) => linesOf(cells[row], widths[at])),
  );
  const heightOf = (row: readonly string[][]): number => Math.max(1, ...row.map(({ length }) => length));
  const room = Math.max(MAX_LINES - heightOf(head), MAX_LINES / 2);
  // A row that is higher than that goes on in the next.
  const rows = body.flatMap((row) =>
    Array.from({ length: Math.ceil(heightOf(row) / room) }, (_, part) =>
      row.map((lines) => lines.slice(part * room, (part + 1) * room)),
    ),
  );
  // The stretches are about equally long, so that the last is no lone row.
  const total = sumOf(rows, heightOf);
  const most = Math.min(room, total / Math.ceil(total / (room - 2)) + 2);
  const stretches: string[][][][] = [[]];
  for (const row of rows)
    if (stretches[0].length === 0 || sumOf([...stretches[stretches.length - 1], row], heightOf) <= most)
      stretches[stretches.length - 1].push(row);
    else stretches.push([row]);

  // The parts of one table have the same widths, so that they line up.
  const isFixed = columns.map(({ wanted }, at) => stretches.length > 1 || widths[at] < wanted);
  const kinds = columns.map(({ isRight }, at) =>
    isFixed[at] ? `p{${widths[at].toFixed(2)}em}` : isRight ? "r" : "l",
  );
  const cellOf = (lines: readonly string[], at: number): string =>
    (isFixed[at] ? `\\${columns[at].isRight ? "raggedleft" : "raggedright"}\\hspace{0pt}` : "") +
    lines.join("");
  // A ragged cell changes the meaning of \\.
  const lineOf = (row: readonly string[][]): string =>
    `${row.map(cellOf).join(" & ")} ${isFixed.at(-1) ? "\\tabularnewline" : "\\\\"}`;
  return stretches.map((stretch) =>
    [
      `\\begin{tabular}{${kinds.join("")}}`,
      "\\hline",
      lineOf(head),
      "\\hline",
      ...stretch.map(lineOf),
      "\\hline",
      "\\end{tabular}",
    ].join("\n"),
  );
}

/** One tabular if that fits, and otherwise several, each with the head. A page may end between two of them. */
export function toLatex<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  const { lines, right } = tabulate(rows, columns);
  const all = right.map((isRight, at) =>
    measured(
      lines.map((line) => line[at]),
      isRight,
    ),
  );
  const parts = all.length === 0 ? [] : sideBySide(all).flatMap(tabulars);
  return `{\\footnotesize\\setlength{\\tabcolsep}{${GAP / 2}em}\\noindent\n${parts.join("\\par\\medskip\\noindent\n")}}\n`;
}
