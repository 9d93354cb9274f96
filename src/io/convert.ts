// Changes to an instance between reading and validating it. What is malformed stays so, for the schema to report.
import { InstanceError } from "../simulator/errors.js";
import type { Draft } from "../simulator/parts/format.js";
import type { Problem } from "../simulator/problem.js";
import { type Field, meaningOf } from "./columns.js";
import { isPlainNumber } from "./numbers.js";
import { readTimes, type TimeStyle } from "./times.js";

function requestsIn(value: unknown): Record<string, unknown>[] {
  const requests = (value as Partial<Draft> | null)?.requests;
  return Array.isArray(requests) ? requests : [];
}

/** What a value that its field does not take stands for: "0" for 0, "Up" for "up", or null for nothing. */
function meant(value: unknown, field: Field): unknown {
  if (value === null) return field.required || field.accepts(null) ? value : undefined;
  if (Array.isArray(value) && field.type === "list")
    return value.some((part) => typeof part === "string") && !field.accepts(value)
      ? value.map(asNumber)
      : value;
  if (typeof value === "number" && ["name", "text", "boolean"].includes(field.type) && !field.accepts(value))
    return meaningOf(String(value), field);
  if (typeof value !== "string" || field.accepts(value)) return value;
  return field.type === "number" ? asNumber(value) : meaningOf(value, field);
}

export const asNumber = (value: unknown): unknown =>
  typeof value === "string" && isPlainNumber(value.trim()) ? Number(value) : value;

function convertFields(records: readonly unknown[], fields: readonly Field[]): void {
  for (const field of fields)
    for (const record of records as (Record<string, unknown> | null)[]) {
      const value = record?.[field.name];
      if (!record || value === undefined || (typeof value === "number" && field.type === "number")) continue;
      const other = meant(value, field);
      if (other === undefined) delete record[field.name];
      else if (other !== value) record[field.name] = other;
    }
}

/** Reads a JSON instance as other programs write one: with null for what is missing, numbers in quotes, dates and durations. */
export function convertJson(
  value: unknown,
  fields: { readonly request: readonly Field[]; readonly setup: readonly Field[] },
  style: Pick<TimeStyle, "dates" | "warn">,
): void {
  if (typeof value !== "object" || value === null) return;
  const instance = value as Record<string, unknown>;
  for (const part of ["problem", "name", "setup"]) if (instance[part] === null) delete instance[part];
  if (typeof instance.name === "number") instance.name = String(instance.name);
  const requests = requestsIn(value);
  convertFields([instance.setup], fields.setup);
  convertFields(requests, fields.request);
  for (const { name, type } of fields.request) {
    if (type !== "number" || !requests.some((request) => typeof request?.[name] === "string")) continue;
    const values = requests.map((request) => request?.[name]);
    const fail = (index: number, cause: string): never => {
      throw new InstanceError(["requests", index, name], cause);
    };
    readTimes(values, { ...style, fail, fieldOf: () => name });
    for (const [index, request] of requests.entries())
      if (typeof request?.[name] === "string") request[name] = values[index];
  }
}

export function times(part: unknown, factor: number): unknown {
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
