// What the text formats of bin packing share.

import { counted, isComment, type Line } from "../../../base/text.js";
import { show } from "../../../simulator/errors.js";
import { MAX_REQUESTS } from "../../../simulator/limits.js";
import { type Draft, linesIn, type TextFile } from "../../../simulator/parts/format.js";

const NUMERIC = /^[+-]?[.,]?\d[\d.,/eE+-]*$/;
/** Numbers between commas, or what stands for a number that went missing. */
const NO_TITLE = /^([+-]?\.?\d[\d./]*,|#|[+-]?(nan|inf|infinity|n\/?a|null)\b)/i;
export const WHOLE = /^\d+$/;

export const words = ({ text }: Line): string[] => text.split(/[\s;]+/).filter(Boolean);
export const isNumeric = (line: Line): boolean => words(line).every((word) => NUMERIC.test(word));

/** The lines that hold data: no comments, and no title above the first number. */
export function* eachOfBody(file: TextFile): Generator<Line> {
  let hasBegun = false;
  for (const line of linesIn(file)) {
    if (isComment(line.text) || !/[^\s;]/.test(line.text)) continue;
    hasBegun ||= NO_TITLE.test(line.text) || (!/[a-df-z]/i.test(line.text) && isNumeric(line));
    if (hasBegun) yield line;
  }
}

export const body = (file: TextFile): Line[] => [...eachOfBody(file)];

const heads = new WeakMap<TextFile, Line[]>();

/** The first three of them, which rule out most formats. */
export function headOf(file: TextFile): Line[] {
  if (!heads.has(file)) {
    const [first, second, third] = eachOfBody(file);
    heads.set(file, [first, second, third].filter(Boolean));
  }
  return heads.get(file) as Line[];
}

/** One entry for each word, on the line that it stands on. */
export const split = (lines: readonly Line[]): Line[] =>
  lines.flatMap((line) => words(line).map((text) => ({ number: line.number, text })));

export function draft(file: TextFile, sizes: readonly Line[], capacity?: Line, name?: string): Draft {
  const cells = capacity ? [...sizes, capacity] : sizes;
  const values = file.values(
    cells.map(({ text }) => text),
    (index) => cells[index].number,
  );
  return {
    name,
    setup: capacity ? { capacity: values.pop() } : {},
    line: capacity?.number,
    requests: values.map((size) => ({ size })),
    lines: sizes.map(({ number }) => number),
  };
}

export function count(file: TextFile, { number, text }: Line, what: string): number {
  if (!WHOLE.test(text)) file.fail(number, `the number of ${what} must be a whole number, got ${show(text)}`);
  if (Number(text) > MAX_REQUESTS)
    file.fail(number, `${text} ${what} are more than the limit, ${MAX_REQUESTS}`);
  return Number(text);
}

/** The same as `body`, with a warning that counts the lines above it. */
export function dataOf(file: TextFile): Line[] {
  const lines = body(file);
  let cells = 0;
  for (const line of lines) {
    cells += Math.max(words(line).length, line.text.split(",").length - 1);
    if (cells > MAX_REQUESTS) file.fail(line.number, `more than the limit of ${MAX_REQUESTS} numbers`);
  }
  const titles = file.lines.filter(
    (line) => line.number < lines[0]?.number && !isComment(line.text) && words(line).length > 0,
  );
  if (titles.length > 0)
    file.warn(
      `left out, as a title: ${counted(titles.length, "line")}, beginning with line ${titles[0].number}, ${show(titles[0].text)}`,
    );
  return lines;
}

/** The items of rows that each hold a size, or each a size and its demand. */
export function repeated(file: TextFile, rows: readonly Line[], width: number): Line[] {
  const sizes: Line[] = [];
  for (const row of rows) {
    const cells = split([row]);
    if (cells.length !== width) {
      file.reject(row.number, `expected ${width} on this line, got ${cells.length} values`);
      continue;
    }
    const copies = width === 2 ? count(file, cells[1], "copies") : 1;
    if (sizes.length + copies > MAX_REQUESTS) file.fail(row.number, `more than ${MAX_REQUESTS} items`);
    for (let copy = 0; copy < copies; copy++) sizes.push(cells[0]);
  }
  return sizes;
}
