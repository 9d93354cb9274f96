import type { z } from "zod";
import { show } from "../simulator/errors.js";
import { withoutSuffix } from "./units.js";

/** A field of a request, as a table has to supply it. */
export interface Field {
  readonly name: string;
  readonly required: boolean;
  /** A name is a whole number or text, and is never worked out as a number. */
  readonly type: "list" | "boolean" | "text" | "name" | "number";
  /** The words among which it chooses, if it does. */
  readonly options?: readonly unknown[];
  accepts(value: unknown): boolean;
  /** For a list that one value can stand for: the heading of that value. */
  readonly singular?: string;
}

/** A column by its heading, or by its number from 1. */
export type ColumnMap = Readonly<Record<string, string | number>>;

/** The columns, from 0, that each field is read from. */
export type Layout = ReadonlyMap<Field, readonly number[]>;

function typeOf(schema: z.ZodType): Field["type"] {
  const accepts = (value: unknown): boolean => schema.safeParse(value).success;
  if (schema.def.type === "array") return "list";
  if (accepts(true)) return "boolean";
  if (schema.def.type === "string") return "text";
  if (schema.def.type === "enum")
    return (schema as z.ZodEnum).options.every((each) => typeof each === "string") ? "text" : "number";
  return schema.def.type === "union" && accepts("a name") ? "name" : "number";
}

const TRUTH = new Map<string, boolean>([
  ...["true", "yes", "y", "1", "wahr", "vrai"].map((word) => [word, true] as const),
  ...["false", "no", "n", "0", "falsch", "faux"].map((word) => [word, false] as const),
]);

/** The truth value or the option that a word stands for, whatever its case. Any other word stays, for the schema to judge. */
export function meaningOf(word: string, { type, options = [] }: Field): unknown {
  const lower = word.trim().toLowerCase();
  if (type === "boolean") return TRUTH.get(lower) ?? word;
  const alike = options.includes(word)
    ? []
    : options.filter((option) => String(option).toLowerCase() === lower);
  return alike.length === 1 ? alike[0] : word;
}

export function describeFields(shape: Record<string, z.ZodType>, hasSingulars: boolean): Field[] {
  return Object.entries(shape).map(([name, schema]) => {
    let inner = schema;
    while ("innerType" in inner.def) inner = inner.def.innerType as z.ZodType;
    const accepts = (value: unknown): boolean => schema.safeParse(value).success;
    const options = inner.def.type === "enum" ? (inner as z.ZodEnum).options : undefined;
    const type = typeOf(inner);
    const singular = hasSingulars && type === "list" ? name.replace(/s$/, "") : undefined;
    return { name, required: !accepts(undefined), type, options, accepts, singular };
  });
}

/** A heading without its case, spacing, punctuation, or a unit in brackets. */
export function normalize(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[([]\s*[^\d\s)\]][^)\]]*[)\]]/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The same without a unit at its end, as in "size_ms". */
export const stemOf = (heading: string): string => normalize(withoutSuffix(heading)?.stem ?? heading);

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
  const [headings, stems] = [row.map(normalize), row.map(stemOf)];
  const layout = new Map<Field, number[]>();
  const missing: string[] = [];
  for (const field of fields) {
    const choice = chosen[field.name];
    const exact = columnsOf(field, headings, choice);
    const columns = exact.length > 0 ? exact : columnsOf(field, stems, choice);
    if (columns.length > 0) layout.set(field, columns);
    else if (choice !== undefined) missing.push(show(choice));
    else if (field.required) missing.push(show(field.name));
  }
  return { layout, missing };
}
