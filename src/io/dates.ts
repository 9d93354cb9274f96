/** Which comes first in a date such as 01/02/2024 or 17/06/09. */
export type DateOrder = "day-first" | "month-first" | "year-first";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const TIME = /(?:T|,? +|[_:])(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)?/i;
const ZONE = /^ ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?(?: (?:UTC|GMT))?$/i;
/** ISO 8601 without separators. A date alone in that form cannot be told from a number. */
const BASIC = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)?/;

type Day = readonly [year: number, month: number, day: number];

function monthOf(word: string): number {
  const name = word.toLowerCase().replace(/\.$/, "");
  return name.length < 3 ? 0 : 1 + MONTHS.findIndex((month) => month.startsWith(name));
}

/** Two digits stand for 1969 to 2068, as in POSIX. */
const yearOf = (digits: string): number =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 69 ? 2000 : 1900);

function dayOf(text: string, order: DateOrder): Day | undefined {
  const [, year, , month, day] = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text) ?? [];
  if (year) return [Number(year), Number(month), Number(day)];
  const [, first, mark, second, last] = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/.exec(text) ?? [];
  if (last && order === "year-first")
    return text.length === 8 && last.length === 2 ? [yearOf(first), Number(second), Number(last)] : undefined;
  // Where dots part a date, the day comes first.
  if (last)
    return mark === "." || order === "day-first"
      ? [yearOf(last), Number(second), Number(first)]
      : [yearOf(last), Number(first), Number(second)];
  const named =
    /^(?<day>\d\d?)\.?[ /-]?(?<month>[a-z]+\.?),?[ /-]?(?<year>\d{4}|\d\d)$/i.exec(text) ??
    /^(?<month>[a-z]+\.?) +(?<day>\d\d?),? (?<year>\d{4})$/i.exec(text);
  const parts = named?.groups;
  return parts && [yearOf(parts.year), monthOf(parts.month), Number(parts.day)];
}

/** Seconds with a decimal fraction, rounded once. */
export const withFraction = (seconds: number, digits = ""): number =>
  digits === "" ? seconds : seconds < 0 ? seconds + Number(`0.${digits}`) : Number(`${seconds}.${digits}`);

/** An hour from 0 to 23, of a clock that may say "a" or "p" for the half of the day. */
export const hourOf = (hours: string, half?: string): number =>
  half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);

/** The seconds since 1970 of a date, which is in UTC unless it has an offset. Undefined if it is no date in this order. */
export function secondsOfDate(cell: string, order: DateOrder): number | undefined {
  const text = cell
    .replace(WEEKDAY, "")
    .replace(
      BASIC,
      (_, year, month, day, hour, minute, second = "00") =>
        `${year}-${month}-${day}T${hour}:${minute}:${second}`,
    );
  const time = TIME.exec(text);
  const date = dayOf(time ? text.slice(0, time.index) : text, order);
  const zone = ZONE.exec(time ? text.slice(time.index + time[0].length) : "");
  if (!date || !zone) return undefined;
  const [year, month, day] = date;
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) return undefined;
  const [, hours = "0", minutes = "0", seconds = "0", fraction, half] = time ?? [];

  const clock = 3600 * hourOf(hours, half) + 60 * Number(minutes) + Number(seconds);
  const [, sign, zoneHours = "0", zoneMinutes = "0"] = zone;
  if (
    Number(hours) > (half ? 12 : 24) ||
    Number(minutes) > 59 ||
    Number(seconds) > 60 ||
    clock > 86_400 ||
    Number(zoneHours) > 23 ||
    Number(zoneMinutes) > 59
  )
    return undefined;
  const offset = (sign === "-" ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return withFraction(midnight.getTime() / 1000 + clock - offset, fraction);
}
