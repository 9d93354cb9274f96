import { figure } from "../base/text.js";
import { messageOf } from "../simulator/errors.js";
import type { Words } from "../simulator/parts/words.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";

const MAX_DEPTH = 5;

/** Data as it would be written in a script, with short numbers and without its methods. */
export function spell(value: unknown, depth = 0): string {
  if (typeof value === "number") return figure(value);
  if (typeof value === "function") return "a condition";
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > MAX_DEPTH) return "…";
  if (Array.isArray(value)) return `[${listed(value.map((part) => spell(part, depth + 1)))}]`;
  const fields = Object.entries(value)
    .filter(([, part]) => part !== undefined && typeof part !== "function")
    .map(([key, part]) => `${key}: ${spell(part, depth + 1)}`)
    .join(", ");
  return depth === 0 && fields ? fields : fields ? `{ ${fields} }` : "{}";
}

const MOST_LISTED = 12;

/** "a, b, c", cut short where that would be long. */
export function listed(parts: readonly string[]): string {
  const shown = parts.length > MOST_LISTED ? parts.slice(0, MOST_LISTED - 2) : parts;
  return shown.join(", ") + (shown === parts ? "" : ` and ${parts.length - shown.length} more`);
}

/** Requests by their indexes. */
export const named = (indexes: readonly number[]): string => listed(indexes.map((index) => `#${index}`));

/** The parts of a decision in a timed model, with its wake-up. Those that are false are left out. */
export function orders(parts: readonly (string | false | undefined)[], wakeAt?: number): string {
  const wake = wakeAt !== undefined && `asks to be woken at ${figure(wakeAt)}`;
  return [...parts, wake].filter(Boolean).join("; ") || "changes nothing";
}

function waitOf(until: unknown): string {
  if (typeof until === "number") return `time ${figure(until)}`;
  if (until === "done") return "the policy is done";
  const { when, by } = Object(until);
  return typeof when === "function" ? `a condition holds${atTheLatest(by)}` : spell(until);
}

export const atTheLatest = (by: unknown): string => (by === undefined ? "" : `, or time ${spell(by)}`);

/** All the functions, each with a text for any step. */
export type Narrator = { readonly [Part in keyof Words<Model>]-?: (data: unknown) => string };

/** The words for one run. They only tell of it, so an error in them is told too, and does not end it. */
export function narratorOf({ words }: Problem, setup: object): Narrator {
  let own: Words<Model> | undefined;
  const telling =
    (part: keyof Narrator, plainly: (data: unknown) => string) =>
    (data: unknown): string => {
      try {
        own ??= words?.(setup) ?? {};
        return own[part]?.(data as never) ?? plainly(data);
      } catch (error) {
        return `${plainly(data)} (the model's words fail here: ${messageOf(error)})`;
      }
    };
  return {
    setup: telling("setup", spell),
    request: telling("request", (request) =>
      spell(request) === "{}" ? "request" : `request { ${spell(request)} }`,
    ),
    decision: telling("decision", (decision) => `decides ${spell(decision, 1)}`),
    until: telling("until", waitOf),
    reveal: telling("reveal", (secret) => `the secret is ${spell(secret, 1)}`),
  };
}

/** Equal texts in a row as one, with their number. */
export function tallied(texts: readonly string[]): { text: string; count: number }[] {
  const firsts = [...texts.keys()].filter((at) => texts[at] !== texts[at - 1]);
  return firsts.map((first, at) => {
    const count = (firsts[at + 1] ?? texts.length) - first;
    return { text: count > 1 ? `${count} × ${texts[first]}` : texts[first], count };
  });
}

/** An input in a line. Of a long one, the end is told, where inputs that begin alike differ. */
export function inWords(problem: Problem, { setup, requests }: Pick<Instance, "setup" | "requests">): string {
  const narrator = narratorOf(problem, setup);
  const parts = tallied(requests.map((request) => narrator.request(request))).map(({ text }) => text);
  return parts.length > 4
    ? `${requests.length} requests, ending in: ${parts.slice(-2).join("; ")}`
    : parts.join("; ");
}
