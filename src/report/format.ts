import { figure } from "../base/text.js";
import type { Interval } from "../simulator/problem.js";

export function span({ lower, upper }: Interval, digits = 7): string {
  return lower === upper ? figure(lower, digits) : `[${figure(lower, digits)}, ${figure(upper, digits)}]`;
}

export function spellValue(value: unknown, digits = 7): string {
  return typeof value === "number"
    ? digits > 15
      ? String(value)
      : figure(value, digits)
    : typeof value === "string"
      ? value
      : JSON.stringify(value);
}

export const spellParams = (params: object): string =>
  Object.entries(params)
    .map(([key, value]) => `${key}=${spellValue(value)}`)
    .join(", ");

/** Ascending numbers as "0–3, 7", cut short after so many runs. */
export function spellRanges(numbers: readonly number[], most = 20): string {
  const firsts = numbers.filter((number, index) => numbers[index - 1] !== number - 1);
  const lasts = numbers.filter((number, index) => numbers[index + 1] !== number + 1);
  const runs = firsts
    .slice(0, most)
    .map((first, index) => (first === lasts[index] ? String(first) : `${first}–${lasts[index]}`));
  return runs.join(", ") + (firsts.length > most ? ", …" : "");
}

/** Control characters in a user's text would break a line, command a terminal or spoil XML, so they are spelt out. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export interface Column<Row> {
  readonly head: string;
  readonly align?: "right";
  /** A column in which no row has anything is left out. */
  cell(row: Row): string | undefined;
}

/** A table as text, with its head as the first line. */
export function tabulate<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
): { lines: string[][]; right: boolean[] } {
  const shown = columns.filter((column) => rows.some((row) => column.cell(row)));
  const lines = [
    shown.map(({ head }) => head),
    ...rows.map((row) => shown.map((column) => column.cell(row) ?? "")),
  ];
  return {
    lines: lines.map((line) => line.map(printable)),
    right: shown.map(({ align }) => align === "right"),
  };
}

/** Text as lines of at most so many characters. A word is broken only if it is longer than a line. */
export function wrap(text: string, width: number): string[] {
  const most = Math.max(1, Math.floor(width));
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?<=\\S)(?=\\s|$)|\\S{1,${most}}`, "gu")) ?? [];
}

/** What a proof adds whose shortcuts could not be compared with the referee on every play. */
export const SAMPLED =
  "That rests on the model's symmetries and shortcuts, which agree with its referee on a sample of the plays.";
