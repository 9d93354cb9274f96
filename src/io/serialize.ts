/** JSON has no infinity, so it is written as the text "Infinity". */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part) =>
    typeof part === "number" && !Number.isFinite(part) ? String(part) : part,
  );
}

/** Nested objects as columns named "optimum.lower", and lists as JSON. */
function flatten(row: object, prefix = ""): [string, unknown][] {
  return Object.entries(row).flatMap(([key, value]): [string, unknown][] => {
    if (typeof value !== "object" || value === null) return [[prefix + key, value]];
    return Array.isArray(value) ? [[prefix + key, toJson(value)]] : flatten(value, `${prefix}${key}.`);
  });
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay numbers. */
const asText = (text: string): string => (/^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) ? `'${text}` : text);

/** Writes a table in parts. The first part has the header, and settles the columns. */
export function csvWriter(): (rows: readonly object[]) => Promise<string> {
  let columns: string[] = [];
  return async (rows) => {
    const { stringify } = await import("csv-stringify/sync");
    const flat = rows.map((row) => new Map(flatten(row)));
    const isFirst = columns.length === 0;
    if (isFirst) columns = [...new Set(flat.flatMap((row) => [...row.keys()]))];
    if (columns.length === 0) return "";
    const records = [
      ...(isFirst ? [columns] : []),
      ...flat.map((row) => columns.map((column) => row.get(column))),
    ];
    return stringify(records, { cast: { string: asText, boolean: String }, quoted_match: /[;\t\r]/ });
  };
}

export const toCsv = (rows: readonly object[]): Promise<string> => csvWriter()(rows);
