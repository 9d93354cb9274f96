// Changes to an instance between reading and validating it. What is malformed stays so, for the schema to report.
import { InstanceError } from "../simulator/errors.js";
import type { Draft } from "../simulator/format.js";
import type { Problem } from "../simulator/problem.js";
import type { Field } from "./columns.js";
import type { DateOrder } from "./dates.js";
import { readTimes } from "./times.js";

function requestsIn(value: unknown): Record<string, unknown>[] {
  const requests = (value as Partial<Draft> | null)?.requests;
  return Array.isArray(requests) ? requests : [];
}

/** Turns the dates and durations in a JSON instance's numeric fields into seconds. */
export function convertTimes(value: unknown, fields: readonly Field[], dates?: DateOrder): void {
  const requests = requestsIn(value);
  for (const { name, type } of fields) {
    if (type !== "number" || !requests.some((request) => typeof request?.[name] === "string")) continue;
    const values = requests.map((request) => request?.[name]);
    const fail = (index: number, cause: string): never => {
      throw new InstanceError(["requests", index, name], cause);
    };
    readTimes(values, { dates, fail, fieldOf: () => name });
    for (const [index, request] of requests.entries())
      if (typeof request?.[name] === "string") request[name] = values[index];
  }
}

function times(part: unknown, factor: number): unknown {
  if (Array.isArray(part)) return part.map((each) => times(each, factor));
  if (typeof part !== "number") return part;
  const divisor = Math.round(1 / factor);
  if (Number.isInteger(part) && 1 / divisor === factor) return part / divisor;
  // Fifteen digits drop the binary noise, so that 3 × 0.1 is 0.3; unless the sixteenth is more than noise.
  const [product, rounded] = [part * factor, Number((part * factor).toPrecision(15))];
  return Math.abs(rounded - product) <= 1.5 * Number.EPSILON * Math.abs(product) ? rounded : product;
}

/** Puts the requests into other units. */
export function convertUnits(value: unknown, factors: Readonly<Record<string, number>> = {}): void {
  for (const [name, factor] of Object.entries(factors))
    for (const request of requestsIn(value))
      if (request?.[name] !== undefined) request[name] = times(request[name], factor);
}

/** Whether all times lie where a spreadsheet's serial numbers do for the years 2009 to 2036. Those count days. */
export function looksLikeSerialDays({ time }: Problem, { requests }: Draft): boolean {
  const isSerial = (request: unknown): boolean => Math.abs((time?.(request as object) ?? 0) - 45_000) <= 5000;
  return requests.length > 0 && requests.every(isSerial);
}
