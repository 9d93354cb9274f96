import type { Line } from "../../../base/text.js";
import { show } from "../../../simulator/errors.js";
import type { Draft, Format, TextFile } from "../../../simulator/parts/format.js";
import { body, count, dataOf, draft, headOf, isNumeric, split, WHOLE, words } from "./lines.js";

/** Whether these lines are one instance alone: "capacity items best-known", and so many sizes that fit. */
function isSingle(file: TextFile, [header, ...rest]: readonly Line[]): boolean {
  if (rest.every((line) => words(line).length === 3)) return false;
  const [capacity, items, bestKnown] = words(header).map(Number);
  const sizes = split(rest);
  return (
    sizes.length === items &&
    Number.isInteger(bestKnown) &&
    bestKnown <= items &&
    (file.overrides.capacity ?? capacity) === capacity &&
    sizes.every(({ text }) => Number(text) <= capacity)
  );
}

/** The number of instances; then for each a name, a line "capacity items best-known", and the sizes. */
export const orLibrary: Format = {
  name: "orlib",
  recognizes(file) {
    const [total, name, header] = headOf(file);
    return (
      (total !== undefined && words(total).length === 3 && isSingle(file, body(file))) ||
      (header !== undefined && WHOLE.test(total.text) && !isNumeric(name) && words(header).length === 3)
    );
  },
  read(file) {
    const lines = dataOf(file);
    if (lines.length > 0 && words(lines[0]).length === 3) {
      const [[capacity, items], sizes] = [split([lines[0]]), split(lines.slice(1))];
      if (sizes.length !== count(file, items, "items"))
        file.fail(items.number, `the file promises ${items.text} items, but ${sizes.length} follow`);
      file.warn(
        `line ${items.number} is read as "capacity items best-known"; if all numbers are sizes, pass --format list`,
      );
      return [draft(file, sizes, capacity)];
    }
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
