import type { z } from "zod";
import { show } from "../simulator/errors.js";

/** A field of a request, as a table has to supply it. */
export interface Field {
  readonly name: string;
  readonly required: boolean;
  readonly type: "list" | "boolean" | "text" | "number";
  /** For a list that one value can stand for: the heading of that value. */
  readonly singular?: string;
}

/** A column by its heading, or by its number from 1. */
export type ColumnMap = Readonly<Record<string, string | number>>;

/** The columns, from 0, that each field is read from. */
export type Layout = ReadonlyMap<Field, readonly number[]>;

export function describeFields(shape: Record<string, z.ZodType>, hasSingulars: boolean): Field[] {
  return Object.entries(shape).map(([name, schema]) => {
    let inner = schema;
    while ("innerType" in inner.def) inner = inner.def.innerType as z.ZodType;
    const type =
      inner.def.type === "array"
        ? "list"
        : inner.safeParse(true).success
          ? "boolean"
          : inner.def.type === "string"
            ? "text"
            : "number";
    const singular = hasSingulars && type === "list" ? name.replace(/s$/, "") : undefined;
    return { name, required: !schema.safeParse(undefined).success, type, singular };
  });
}

/** A heading without its case, spacing, punctuation, or a unit in brackets. */
export function normalize(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[([]\s*[^\d\s)\]][^)\]]*[)\]]/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

function columnsOf(field: Field, headings: readonly string[], chosen: string | number | undefined): number[] {
  if (typeof chosen === "number") return chosen <= headings.length ? [chosen - 1] : [];
  const wanted = normalize(chosen ?? field.name);
  const named = [...headings.keys()].filter((column) => headings[column] === wanted);
  if (named.length > 0 || field.type !== "list") return named;
  // A list may be spread over numbered columns: sizes0, sizes1, or "size 1", "size 2".
  const numberOf = (column: number): number => {
    const [, stem, digits] = /^(.*?)(\d+)$/.exec(headings[column]) ?? [];
    return stem === wanted || `${stem}s` === wanted ? Number(digits) : Number.NaN;
  };
  const numbered = [...headings.keys()]
    .filter((column) => numberOf(column) >= 0)
    .sort((a, b) => numberOf(a) - numberOf(b));
  return numbered.length > 0 || chosen !== undefined
    ? numbered
    : [...headings.keys()].filter((column) => headings[column] === field.singular);
}

/** Where each field stands if `row` is the header, and which fields it lacks. */
export function layOut(
  row: readonly string[],
  fields: readonly Field[],
  chosen: ColumnMap,
): { layout: Layout; missing: string[] } {
  const headings = row.map(normalize);
  const layout = new Map<Field, number[]>();
  const missing: string[] = [];
  for (const field of fields) {
    const choice = chosen[field.name];
    const columns = columnsOf(field, headings, choice);
    if (columns.length > 0) layout.set(field, columns);
    else if (choice !== undefined) missing.push(show(choice));
    else if (field.required) missing.push(show(field.name));
  }
  return { layout, missing };
}
