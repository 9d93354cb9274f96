import { distance } from "fastest-levenshtein";

const MAX_SUGGESTIONS = 3;

/** The message for a name that is not among `known`: the nearest ones, or all if none is near. */
export function unknownName(what: string, name: string, known: readonly string[]): string {
  const typed = name.toLowerCase().slice(0, 100);
  const near = known
    .map((candidate) => ({ candidate, gap: distance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, gap }) => gap <= Math.max(2, candidate.length / 3) || candidate.includes(typed))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ candidate }) => candidate);
  const hint =
    near.length > 0 ? `did you mean ${near.join(" or ")}?` : `the choices are ${known.join(", ") || "none"}`;
  return `unknown ${what} ${JSON.stringify(name)}; ${hint}`;
}
