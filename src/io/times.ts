import { show } from "../simulator/errors.js";
import { type DateOrder, secondsOfDate } from "./dates.js";
import { isCalendarDuration, secondsOfDuration, secondsOfTwoParts } from "./durations.js";

export interface TimeStyle {
  /** The order that the user has named. */
  readonly dates?: DateOrder;
  /** Which field a value belongs to. */
  fieldOf(index: number): string;
  fail(index: number, cause: string): never;
  warn(message: string): void;
}

/** Whether a cell is a date or a duration, in any reading. */
export const isTime = (cell: string): boolean =>
  (secondsOfDuration(cell) ??
    secondsOfTwoParts(cell) ??
    secondsOfDate(cell, "day-first") ??
    secondsOfDate(cell, "month-first") ??
    secondsOfDate(cell, "year-first")) !== undefined;

/** Only a date that starts in this way can have two readings. */
const OPEN_ORDER = /^\D*\d\d?[/-]\d/;

/** Only one that starts in this way can also have its year first. */
const OPEN_YEAR = /^\D*\d\d([-/.])\d\d\1\d\d(?!\d)/;

/** The reading with the year last is taken without a word where the dates lie so many times closer together in it. */
const CLEARLY_CLOSER = 10;

/** How far apart the first and the last of some dates are in an order. Undefined if one of them is no date in it. */
function spanOf(dates: readonly string[], order: DateOrder): number | undefined {
  let [first, last] = [Infinity, -Infinity];
  for (const date of dates) {
    const seconds = secondsOfDate(date, order);
    if (seconds === undefined) return undefined;
    [first, last] = [Math.min(first, seconds), Math.max(last, seconds)];
  }
  return last - first;
}

/** The order that the dates show. It fails where they disagree, or leave a date open. */
function detectOrder(texts: ReadonlyMap<number, string>, style: TimeStyle): DateOrder {
  const open = [...texts].filter(([, text]) => OPEN_YEAR.test(text));
  const dates = open.map(([, text]) => text);
  const yearFirst = open.length > 0 ? spanOf(dates, "year-first") : undefined;
  if (yearFirst === undefined) return orderOfDayAndMonth(texts, style);
  const yearLast = Math.min(spanOf(dates, "day-first") ?? Infinity, spanOf(dates, "month-first") ?? Infinity);
  if (yearLast === Infinity) return "year-first";
  const [[index, example]] = open;
  if (yearFirst < yearLast)
    style.fail(
      index,
      `the year's place is open in ${show(example)}: pass --dates year-first, --dates day-first or --dates month-first`,
    );
  const order = orderOfDayAndMonth(texts, style);
  if (yearLast < yearFirst && yearFirst < CLEARLY_CLOSER * yearLast)
    style.warn(
      `dates such as ${show(example)} are read with the year last; otherwise pass --dates year-first`,
    );
  return order;
}

function orderOfDayAndMonth(texts: ReadonlyMap<number, string>, { fail }: TimeStyle): DateOrder {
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
    else if (isCalendarDuration(text))
      style.fail(index, `${show(text)} has months or years, whose length is not fixed: write it in days`);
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
