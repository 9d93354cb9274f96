import { hourOf, withFraction } from "./dates.js";

/** Days come as Slurm, Python and pandas write them. */
const CLOCK = /^(?:(\d+)(?:-| days?,? ))?(\d+):([0-5]\d):([0-5]\d)(?:[.,](\d+))?(?: ?([ap])m)?$/i;
const DAYS_TO_MINUTES = /^(\d+)-(\d\d):([0-5]\d)$/;
const TWO_PARTS = /^(\d+):([0-5]\d)(?:[.,](\d+))?$/;
const AMOUNT = String.raw`(\d+(?:[.,]\d+)?)`;
const ISO = new RegExp(
  `^P(?=.*\\d)(?:0+Y)?(?:0+M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?(?:T(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  "i",
);
const ISO_SECONDS = [604_800, 86_400, 3600, 60, 1];

/** Whether a cell is an ISO duration with years or months, which have no fixed length. */
export const isCalendarDuration = (cell: string): boolean => /^P[\d.,]+[YM][\d.,YMWDTHS]*$/.test(cell);

function secondsOfIso(cell: string): number | undefined {
  const amounts = ISO.exec(cell)?.slice(1);
  if (!amounts) return undefined;
  // Whole multiples of a power of ten add up exactly, and are then rounded once.
  const parts = amounts.map((amount = "0") => amount.split(/[.,]/));
  const digits = Math.max(...parts.map(([, fraction = ""]) => fraction.length));
  const total = parts.reduce(
    (sum, [whole, fraction = ""], at) =>
      sum + BigInt(whole + fraction.padEnd(digits, "0")) * BigInt(ISO_SECONDS[at]),
    0n,
  );
  return Number(`${total}e-${digits}`);
}

/** The seconds of a duration, or of a time of day. Undefined for anything else, and for a mere "1:30". */
export function secondsOfDuration(cell: string): number | undefined {
  const [, shortMinutes, shortSeconds, shortFraction] = TWO_PARTS.exec(cell) ?? [];
  // Only seconds have a fraction.
  if (shortFraction) return withFraction(60 * Number(shortMinutes) + Number(shortSeconds), shortFraction);
  const match = CLOCK.exec(cell) ?? DAYS_TO_MINUTES.exec(cell);
  if (!match) return secondsOfIso(cell);
  const [, days = "0", hours = "0", minutes = "0", seconds = "0", fraction, half] = match;

  return withFraction(
    86_400 * Number(days) + 3600 * hourOf(hours, half) + 60 * Number(minutes) + Number(seconds),
    fraction,
  );
}

/** "1:30" as minutes and seconds. It may just as well be hours and minutes. */
export function secondsOfTwoParts(cell: string): number | undefined {
  const [, minutes, seconds] = TWO_PARTS.exec(cell) ?? [];
  return minutes === undefined ? undefined : 60 * Number(minutes) + Number(seconds);
}
