import type { z } from "zod";
import { valueOfExpression } from "../base/numbers/expression.js";
import { InputError, show } from "../simulator/errors.js";
import { fieldsOf } from "../simulator/schema.js";
import { unknownName } from "../simulator/suggest.js";
import { secondsOfDate } from "./dates.js";
import { secondsOfDuration } from "./durations.js";

/** "a=1,b=2,3" as [["a", "1"], ["b", "2,3"]]: a comma separates only where a new key follows. */
export function splitPairs(text: string, what: string): [string, string][] {
  return text.split(/,(?=\s*[A-Za-z_][\w-]*\s*=)/).map((pair) => {
    const match = /^\s*([^=]+?)\s*=\s*(.*?)\s*$/s.exec(pair);
    if (!match) throw new InputError(`${what}: expected key=value, got ${show(pair)}`);
    return [match[1], match[2]];
  });
}

function literal(text: string): unknown {
  const [top, bottom = "1", ...rest] = text.split("/");
  const number = top.trim() === "" || rest.length > 0 ? Number.NaN : Number(top) / Number(bottom);
  if (!Number.isNaN(number)) return number;
  try {
    return JSON.parse(/^(true|false)$/i.test(text) ? text.toLowerCase() : text);
  } catch {
    return text;
  }
}

/** A duration, or a date that starts with its year. */
function secondsOf(text: string): number[] {
  const seconds =
    secondsOfDuration(text) ?? (/^\d{4}/.test(text) ? secondsOfDate(text, "day-first") : undefined);
  return seconds === undefined ? [] : [seconds];
}

/** Typed settings for an object schema. A value is read as a literal, as text, as a list or as an expression: whichever fits. */
export function parseSettings(
  texts: readonly string[],
  schema: z.ZodType,
  what: string,
): Record<string, unknown> {
  const fields = fieldsOf(schema);
  const settings: Record<string, unknown> = {};
  for (const [key, text] of texts.flatMap((pairs) => splitPairs(pairs, what))) {
    if (!Object.hasOwn(fields, key))
      throw new InputError(`${what}: ${unknownName("key", key, Object.keys(fields))}`);
    const worked = (part: string): unknown => valueOfExpression(part) ?? literal(part);
    const [list, written] = [text.split(","), literal(text)];
    const readings = [written, text, list.map(literal), ...secondsOf(text), worked(text), list.map(worked)];
    const closest = typeof written === "string" ? worked(text) : written;
    settings[key] = readings.find((reading) => fields[key].safeParse(reading).success) ?? closest;
  }
  return settings;
}
