import { distance } from "fastest-levenshtein";
import { InputError } from "./errors.js";

const MAX_SUGGESTIONS = 3;

/** Those of `known` that may have been meant, the nearest first. */
export function nearNames(name: string, known: readonly string[]): string[] {
  const typed = name.toLowerCase().slice(0, 100);
  return known
    .map((candidate) => ({ candidate, gap: distance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, gap }) => gap <= Math.max(2, candidate.length / 3) || candidate.includes(typed))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ candidate }) => candidate);
}

/** The message for a name that is not among `known`: the nearest ones, or all if none is near. */
export function unknownName(what: string, name: string, known: readonly string[]): string {
  const near = nearNames(name, known);
  const hint =
    near.length > 0 ? `did you mean ${near.join(" or ")}?` : `the choices are ${known.join(", ") || "none"}`;
  return `unknown ${what} ${JSON.stringify(name)}; ${hint}`;
}

/** Refuses a key that a definition does not have. What a misspelt one says would never be applied. */
export function expectParts(owner: string, definition: object | undefined, parts: readonly string[]): void {
  const stray = Object.keys(definition ?? {}).find((key) => !parts.includes(key));
  if (stray !== undefined) throw new InputError(unknownName(`part of ${owner}`, stray, parts));
}

/** Refuses a list in which two things go by one name. */
export function expectDistinct(owner: string, what: string, labels: readonly string[]): void {
  const twice = labels.find((label, index) => labels.indexOf(label) < index);
  if (twice !== undefined) throw new InputError(`${owner} has ${what} ${twice} twice`);
}
