import type { Format } from "../../../simulator/parts/format.js";
import {
  body,
  count,
  dataOf,
  draft,
  eachOfBody,
  headOf,
  isNumeric,
  repeated,
  WHOLE,
  words,
} from "./lines.js";

/** The number of items, the capacity, and a size a line; or, for cutting stock, "size demand" a line. */
export const bpplib: Format = {
  name: "bpplib",
  recognizes(file) {
    const [items, capacity] = headOf(file);
    if (!capacity || !WHOLE.test(items.text) || words(capacity).length > 1 || !isNumeric(capacity))
      return false;
    const given = file.overrides.capacity;
    let length = 0;
    for (const _ of eachOfBody(file)) length++;
    // Without a capacity from the user, numbers above 1 can be no bare list.
    if (given === undefined) return Number(items.text) > 1 || length === 3;
    const fits = Number(items.text) === length - 2;
    if (fits && given !== Number(capacity.text)) {
      file.warn("read as BPPLIB (count, capacity, sizes); if all numbers are sizes, pass --format list");
    }
    const isLargest = (): boolean =>
      body(file)
        .slice(2)
        .every(({ text }) => Number(text) < Number(given));
    if (!fits && given === Number(capacity.text) && length > 2 && isLargest()) {
      file.warn(
        `read as a list of sizes, as ${items.text} is not the number of sizes that follow a capacity`,
      );
    }
    return fits;
  },
  read(file) {
    const [items = file.lines[0], capacity, ...rows] = dataOf(file);
    const promised = count(file, items, "items");
    if (!capacity) file.fail(items.number, "the capacity must follow the number of items");
    if (rows.length !== promised) {
      const hint = "for a bare list of sizes, give --set capacity=N";
      file.fail(items.number, `the file promises ${promised} items, but ${rows.length} follow (${hint})`);
    }
    const width = rows.length > 0 ? Math.min(words(rows[0]).length, 2) : 1;
    return [draft(file, repeated(file, rows, width), capacity)];
  },
};
