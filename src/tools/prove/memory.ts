// An automaton's memory. Unlike a problem's state it may hold sets and maps, whose order can matter to a policy.
import { Foul } from "../../simulator/errors.js";

const isPlain = (data: object): boolean => [Object.prototype, null].includes(Object.getPrototypeOf(data));

const MAX_DEPTH = 200;

/** Text that differs wherever two memories do. */
export function memoryKey(data: unknown, depth = 0): string {
  if (typeof data === "number") return Object.is(data, -0) ? "-0" : `${data}`;
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data === "bigint") return `${data}n`;
  if (data === null || data === undefined || typeof data === "boolean") return `${data}`;
  const refuse = (what: string): never => {
    throw new Foul(
      "policy",
      `an automaton's memory must be numbers, text, lists, sets, maps and plain objects, but it holds ${what}`,
    );
  };
  if (typeof data !== "object") return refuse(`a ${typeof data}`);
  if (depth > MAX_DEPTH) refuse("itself, or is nested ever more deeply");
  let key = "";
  const kind = Object.getPrototypeOf(data);
  if (kind === Array.prototype || kind === Set.prototype || kind === Map.prototype) {
    for (const part of data as Iterable<unknown>) key += `${memoryKey(part, depth + 1)},`;
    return `${kind === Array.prototype ? "" : data.constructor.name}[${key}]`;
  }
  if (!isPlain(data)) refuse(`a ${data.constructor?.name ?? "class"}`);
  for (const [name, part] of Object.entries(data))
    key += `${JSON.stringify(name)}:${memoryKey(part, depth + 1)},`;
  return `{${key}}`;
}

/** A step may change the memory that it is given, so each gets a copy. */
export function copyOf(data: unknown): unknown {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(copyOf);
  if (data instanceof Set) return new Set([...data].map(copyOf));
  if (data instanceof Map) return new Map([...data].map(([name, part]) => [copyOf(name), copyOf(part)]));
  return Object.fromEntries(Object.entries(data).map(([name, part]) => [name, copyOf(part)]));
}
