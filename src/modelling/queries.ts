// Checks of what players pass to a view. Without them, NaN or an object would get an answer that looks plausible.
import { BadQuery, show } from "../simulator/errors.js";

/** The argument, once it is a number. It may be infinite. */
export function aNumber(query: string, argument: number): number {
  if (typeof argument === "number" && !Number.isNaN(argument)) return argument;
  throw new BadQuery(`${query}() takes a number, got ${show(argument)}`);
}

/** The argument, once it is a whole number; and below `count`, from 0 on, where there is no answer for any other. */
export function anId(query: string, argument: number, count?: number): number {
  if (Number.isInteger(argument) && (count === undefined || (argument >= 0 && argument < count)))
    return argument;
  throw new BadQuery(
    `${query}() takes a whole number${count === undefined ? "" : ` from 0 to ${count - 1}`}, got ${show(argument)}`,
  );
}
