import { show } from "../../simulator/errors.js";
import { type Draft, type Format, isComment, type Line, type TextFile } from "../../simulator/format.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";

const NUMERIC = /^[+-]?[.,]?\d[\d.,/eE+-]*$/;
/** Numbers between commas, or what stands for a number that went missing. */
const NO_TITLE = /^([+-]?\.?\d[\d./]*,|#|[+-]?(nan|inf|infinity|n\/?a|null)\b)/i;
const WHOLE = /^\d+$/;

const words = ({ text }: Line): string[] => text.split(/[\s;]+/).filter(Boolean);
const isNumeric = (line: Line): boolean => words(line).every((word) => NUMERIC.test(word));

/** The lines that hold data: no comments, and no title above the first number. */
function body({ lines }: TextFile): Line[] {
  const kept = lines.filter((line) => !isComment(line.text) && words(line).length > 0);
  const first = kept.findIndex((line) => isNumeric(line) || NO_TITLE.test(line.text));
  return first < 0 ? [] : kept.slice(first);
}

/** One entry for each word, on the line that it stands on. */
const split = (lines: readonly Line[]): Line[] =>
  lines.flatMap((line) => words(line).map((text) => ({ number: line.number, text })));

function draft(file: TextFile, sizes: readonly Line[], capacity?: Line, name?: string): Draft {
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

function count(file: TextFile, { number, text }: Line, what: string): number {
  if (!WHOLE.test(text)) file.fail(number, `the number of ${what} must be a whole number, got ${show(text)}`);
  if (Number(text) > MAX_REQUESTS)
    file.fail(number, `${text} ${what} are more than the limit, ${MAX_REQUESTS}`);
  return Number(text);
}

/** The number of instances; then for each a name, a line "capacity items best-known", and the sizes. */
const orLibrary: Format = {
  name: "orlib",
  recognizes(file) {
    const [total, name, header] = body(file);
    return header !== undefined && WHOLE.test(total.text) && !isNumeric(name) && words(header).length === 3;
  },
  read(file) {
    const lines = body(file);
    const expected = count(file, lines[0] ?? file.lines[0], "instances");
    const drafts: Draft[] = [];
    for (let at = 1; at < lines.length; ) {
      const [name, header = name] = lines.slice(at, at + 2);
      // The third figure, the best known value, is ignored: the published files have it wrong in places.
      const [capacity, items, bestKnown] = split([header]);
      if (!bestKnown)
        file.fail(header.number, `expected "capacity items best-known", got ${show(header.text)}`);
      const promised = count(file, items, "items");
      const sizes: Line[] = [];
      // A line of text before a header is the next name; elsewhere it is a bad size, and is reported as one.
      const isName = (index: number): boolean =>
        !isNumeric(lines[index]) && index + 1 < lines.length && words(lines[index + 1]).length === 3;
      for (at += 2; at < lines.length && !isName(at); at++) {
        for (const size of split([lines[at]])) sizes.push(size);
      }
      if (sizes.length !== promised) {
        file.fail(header.number, `${show(name.text)} promises ${promised} items, but ${sizes.length} follow`);
      }
      drafts.push(draft(file, sizes, capacity, name.text));
    }
    if (drafts.length !== expected) {
      file.fail(lines[0].number, `the file promises ${expected} instances, but holds ${drafts.length}`);
    }
    return drafts;
  },
};

/** The number of items, the capacity, and a size a line; or, for cutting stock, "size demand" a line. */
const bpplib: Format = {
  name: "bpplib",
  recognizes(file) {
    const lines = body(file);
    const [items, capacity] = lines;
    if (!capacity || !WHOLE.test(items.text) || words(capacity).length > 1 || !isNumeric(capacity))
      return false;
    const given = file.overrides.capacity;
    // Without a capacity from the user, numbers above 1 can be no bare list.
    if (given === undefined) return Number(items.text) > 1 || lines.length === 3;
    const fits = Number(items.text) === lines.length - 2;
    if (fits && given !== Number(capacity.text)) {
      file.warn("read as BPPLIB (count, capacity, sizes); if all numbers are sizes, pass --format list");
    }
    const isLargest = (): boolean => lines.slice(2).every(({ text }) => Number(text) < Number(given));
    if (!fits && given === Number(capacity.text) && lines.length > 2 && isLargest()) {
      file.warn(
        `read as a list of sizes, as ${items.text} is not the number of sizes that follow a capacity`,
      );
    }
    return fits;
  },
  read(file) {
    const [items = file.lines[0], capacity, ...rows] = body(file);
    const promised = count(file, items, "items");
    if (!capacity) file.fail(items.number, "the capacity must follow the number of items");
    if (rows.length !== promised) {
      const hint = "for a bare list of sizes, give --set capacity=N";
      file.fail(items.number, `the file promises ${promised} items, but ${rows.length} follow (${hint})`);
    }
    const width = rows.length > 0 ? Math.min(words(rows[0]).length, 2) : 1;
    const sizes: Line[] = [];
    for (const row of rows) {
      const cells = split([row]);
      if (cells.length !== width)
        file.fail(row.number, `expected ${width} on this line, got ${cells.length} values`);
      const copies = width === 2 ? count(file, cells[1], "copies") : 1;
      if (sizes.length + copies > MAX_REQUESTS) file.fail(row.number, `more than ${MAX_REQUESTS} items`);
      for (let copy = 0; copy < copies; copy++) sizes.push(cells[0]);
    }
    return [draft(file, sizes, capacity)];
  },
};

/** Whether the commas in these words separate sizes, rather than mark decimals. */
function commasSeparate(file: TextFile, cells: readonly Line[]): boolean {
  const withComma = cells.filter(({ text }) => text.includes(","));
  if (withComma.length === 0 || file.decimal === "comma") return false;
  if (file.decimal === "point" || withComma.some(({ text }) => !/^\d+,\d+$/.test(text))) return true;
  if (withComma.some(({ text }) => text.startsWith("0,"))) return false;
  const [{ number, text }] = withComma;
  return file.fail(number, `${show(text)} could be one size or two: pass --decimal comma or --decimal point`);
}

/** Sizes alone, separated by spaces, commas, semicolons or line ends. */
const list: Format = {
  name: "list",
  recognizes(file) {
    const [first] = body(file);
    // Under a header, a column of sizes is a table.
    const header =
      first && file.lines.some((line) => line.number < first.number && /^"?size\b/i.test(line.text));
    const isTable = [".csv", ".tsv"].includes(file.extension) && first?.number !== file.lines[0].number;
    return first !== undefined && !header && !isTable;
  },
  read(file) {
    const lines = body(file);
    const title = file.lines.find(({ text }) => !isComment(text));
    if (title && title !== lines[0])
      file.warn(`line ${title.number}, ${show(title.text)}, is taken for a title`);
    const cells = split(lines);
    if (!commasSeparate(file, cells)) return [draft(file, cells)];
    return [
      draft(file, split(cells.map(({ number, text }) => ({ number, text: text.replaceAll(",", " ") })))),
    ];
  },
};

export const formats: readonly Format[] = [orLibrary, bpplib, list];
