import { show } from "../simulator/errors.js";
import { type DateOrder, secondsOfDate } from "./dates.js";
import { secondsOfDuration, secondsOfTwoParts } from "./durations.js";

export interface TimeStyle {
  /** The order that the user has named. */
  readonly dates?: DateOrder;
  /** Which field a value belongs to. */
  fieldOf(index: number): string;
  fail(index: number, cause: string): never;
}

/** Whether a cell is a date or a duration, in any reading. */
export const isTime = (cell: string): boolean =>
  (secondsOfDuration(cell) ??
    secondsOfTwoParts(cell) ??
    secondsOfDate(cell, "day-first") ??
    secondsOfDate(cell, "month-first")) !== undefined;

/** Only a date that starts in this way can have two readings. */
const OPEN_ORDER = /^\D*\d\d?[/-]\d/;

/** The order that the dates show. It fails where they disagree, or leave a date open. */
function detectOrder(texts: ReadonlyMap<number, string>, { fail }: TimeStyle): DateOrder {
  const shown: Partial<Record<DateOrder, number>> = {};
  let doubtful: number | undefined;
  for (const [index, text] of texts) {
    if (!OPEN_ORDER.test(text)) continue;
    const [byDay, byMonth] = [secondsOfDate(text, "day-first"), secondsOfDate(text, "month-first")];
    if (byDay === byMonth) continue;
    if (byDay !== undefined && byMonth !== undefined) doubtful ??= index;
    else shown[byDay === undefined ? "month-first" : "day-first"] ??= index;
  }
  const { "day-first": day, "month-first": month } = shown;
  if (day !== undefined && month !== undefined)
    fail(
      Math.max(day, month),
      `${show(texts.get(day))} has the day first, but ${show(texts.get(month))} the month`,
    );
  if (day === undefined && month === undefined && doubtful !== undefined)
    fail(
      doubtful,
      `day and month are ambiguous in ${show(texts.get(doubtful))}: pass --dates day-first or --dates month-first`,
    );
  return day === undefined ? "month-first" : "day-first";
}

/** Replaces the dates and durations among these values by their seconds. Other text stays, for the schema to judge. */
export function readTimes(values: unknown[], style: TimeStyle): void {
  const texts = new Map<number, string>();
  values.forEach((value, index) => {
    if (typeof value === "string" && /\d/.test(value))
      texts.set(index, value.replace(/[\u00a0\u202f]/g, " "));
  });
  if (texts.size === 0) return;
  const order = style.dates ?? detectOrder(texts, style);
  /** A date in each field that has one, and the fields that have a duration in three parts. */
  const [dated, timed] = [new Map<string, string>(), new Set<string>()];
  const dates = new Set<number>();
  for (const [index, text] of texts) {
    const [duration, field] = [secondsOfDuration(text), style.fieldOf(index)];
    const date = duration === undefined ? secondsOfDate(text, order) : undefined;
    values[index] = duration ?? date ?? values[index];
    if (duration !== undefined) timed.add(field);
    if (date === undefined) continue;
    dates.add(index);
    if (!dated.has(field)) dated.set(field, text);
  }
  values.forEach((value, index) => {
    const field = style.fieldOf(index);
    const short = typeof value === "string" ? secondsOfTwoParts(value) : undefined;
    // Beside longer durations, this is how Slurm writes one of less than an hour.
    if (short !== undefined && timed.has(field)) values[index] = short;
    else if (short !== undefined)
      style.fail(
        index,
        `${show(value)} is ambiguous, as hours and minutes or as minutes and seconds: write HH:MM:SS`,
      );
    if (typeof values[index] === "number" && dated.has(field) && !dates.has(index))
      style.fail(
        index,
        `${field} is a date elsewhere, such as ${show(dated.get(field))}, but here it is ${show(texts.get(index) ?? value)}`,
      );
  });
}
