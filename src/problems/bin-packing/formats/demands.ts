import type { Format } from "../../../simulator/parts/format.js";
import { body, count, dataOf, draft, headOf, repeated, split, words } from "./lines.js";

/** VPSolver's layout: the dimensions, a capacity for each, the number of rows, and "size demand" a row. */
export const vbp: Format = {
  name: "vbp",
  recognizes(file) {
    if (file.extension === ".vbp") return true;
    const [dimensions, capacities, total] = headOf(file);
    const width = Number(dimensions?.text);
    if (!total || words(capacities).length !== width) return false;
    const rows = body(file).slice(3);
    return (
      rows.length > 0 &&
      Number(total.text) === rows.length &&
      rows.every((row) => words(row).length === width + 1)
    );
  },
  read(file) {
    const [dimensions = file.lines[0], capacity, total, ...cells] = split(dataOf(file));
    if (count(file, dimensions, "dimensions") !== 1)
      file.fail(dimensions.number, `the items have ${dimensions.text} dimensions, and bin-packing has one`);
    if (!total)
      return file.fail(dimensions.number, "the capacity and the number of sizes must follow the dimensions");
    if (cells.length !== 2 * count(file, total, "sizes"))
      file.fail(
        total.number,
        `the file promises ${total.text} sizes, each with its demand, but ${cells.length} numbers follow`,
      );
    const rows = cells.flatMap((cell, at) =>
      at % 2 === 0 ? [{ ...cell, text: `${cell.text} ${cells[at + 1].text}` }] : [],
    );
    return [draft(file, repeated(file, rows, 2), capacity)];
  },
};

/** "size demand" a line, and nothing else. It cannot be told from a list, so it has to be asked for. */
export const demands: Format = {
  name: "demands",
  recognizes: () => false,
  read(file) {
    const rows = dataOf(file).map((row) =>
      words(row).length === 1
        ? { ...row, text: row.text.replace(/,(?=\d+$)/, " ") }
        : { ...row, text: row.text.replace(/,\s/, " ") },
    );
    return [draft(file, repeated(file, rows, 2))];
  },
};
