// Lemma 2 of the abstract: a few intervals on the skyline, to which the whole cost can be charged.
import type { RunFigure } from "../../modelling/claim.js";
import type { Skyline, Span } from "../../problems/skyline/model.js";

type Coloured = Span & { readonly colour: number };

/** Whether two intervals meet once each is extended by `reach` on both sides. */
const meet = (a: Span, b: Span, reach = 0): boolean =>
  a.start - reach < b.end + reach && b.start - reach < a.end + reach;

/** The stretches of the line that the intervals cover without a gap. The lemma is about one of them. */
function contiguousParts(spans: readonly Coloured[]): Coloured[][] {
  const parts: Coloured[][] = [];
  let end = -Infinity;
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    if (span.start > end) parts.push([]);
    parts[parts.length - 1].push(span);
    end = Math.max(end, span.end);
  }
  return parts;
}

/** Whether an interval has the highest colour somewhere. The spans are in the order of their starts. */
function isOnSkyline(span: Coloured, spans: readonly Coloured[]): boolean {
  let hiddenTo = span.start;
  for (const { start, end, colour } of spans)
    if (colour > span.colour && start <= hiddenTo) hiddenTo = Math.max(hiddenTo, end);
  return hiddenTo < span.end;
}

/** The longest step between chosen intervals, in longest lengths. It is infinite if another part of the lemma fails. */
function longestStep(spans: readonly Coloured[], order: (a: Coloured, b: Coloured) => number): number {
  const longest = spans.reduce((most, { start, end }) => Math.max(most, end - start), 0); // k·ℓmin
  const skyline = spans.filter((span) => isOnSkyline(span, spans));
  // Part (i) holds by choice: an interval is kept only if its hat meets no hat that has been kept.
  const chosen: Coloured[] = [];
  for (const span of skyline.toSorted(order))
    if (!chosen.some((kept) => meet(kept, span, longest))) chosen.push(span);
  chosen.sort((a, b) => a.start - b.start);

  const covers = (kept: Coloured, { start, end, colour }: Coloured): boolean =>
    colour <= kept.colour && kept.start - 3 * longest <= start && end <= kept.end + 3 * longest;
  if (!skyline.every((span) => chosen.some((kept) => covers(kept, span)))) return Infinity; // (iv)
  return chosen.slice(1).reduce((most, next, index) => {
    const last = chosen[index];
    if (next.start - last.end > 6 * longest) return Infinity; // (ii)
    return Math.max(most, (next.start - last.start) / longest, (next.end - last.end) / longest); // (iii)
  }, 0);
}

const coverBy = (label: string, order: (a: Coloured, b: Coloured) => number): RunFigure<Skyline> => ({
  label,
  of: ({ instance, solution }) =>
    contiguousParts(instance.requests.map((span, index) => ({ ...span, colour: solution[index] }))).reduce(
      (most, part) => Math.max(most, longestStep(part, order)),
      0,
    ),
});

export const highestFirst = coverBy(
  "the longest step of the cover, in longest lengths",
  (a, b) => b.colour - a.colour,
);

/** A foil. */
export const leftFirst = coverBy("that of a cover chosen from left to right", (a, b) => a.start - b.start);
