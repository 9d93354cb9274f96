import { hourOf, withFraction } from "./dates.js";

/** Days come as Slurm, Python and pandas write them. */
const CLOCK = /^(?:(\d+)(?:-| days?,? ))?(\d+):([0-5]\d):([0-5]\d)(?:[.,](\d+))?(?: ?([ap])m)?$/i;
const DAYS_TO_MINUTES = /^(\d+)-(\d\d):([0-5]\d)$/;
const TWO_PARTS = /^(\d+):([0-5]\d)(?:[.,](\d+))?$/;
const ISO = /^P(?=.*\d)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:[.,](\d+))?S)?)?$/;

/** The seconds of a duration, or of a time of day. Undefined for anything else, and for a mere "1:30". */
export function secondsOfDuration(cell: string): number | undefined {
  const [, shortMinutes, shortSeconds, shortFraction] = TWO_PARTS.exec(cell) ?? [];
  // Only seconds have a fraction.
  if (shortFraction) return withFraction(60 * Number(shortMinutes) + Number(shortSeconds), shortFraction);
  const match = CLOCK.exec(cell) ?? DAYS_TO_MINUTES.exec(cell) ?? ISO.exec(cell);
  if (!match) return undefined;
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
