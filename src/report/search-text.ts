// What a search found, in words, for both the terminal and the report.

import { ROUNDING } from "../base/numbers/rounding.js";
import { counted, figure } from "../base/text.js";
import type { KnownBound } from "../tools/search/bounds.js";
import type { Size } from "../tools/search/landscape.js";
import type { Part } from "../tools/search/pattern.js";
import type { SearchResult } from "../tools/search/search.js";
import type { TuneResult } from "../tools/search/tune.js";
import { type Column, span, spellParams, spellValue } from "./format.js";

type Found = Omit<SearchResult, "run"> & Partial<Pick<TuneResult, "rivals">>;

/** A ratio that is within this share of a bound has reached it, as rounding the input costs about so much. */
const NEAR = 1e-4;

function origin({ startedFrom, known, allPolicies }: Found): string {
  const forced = known
    ? `The most that ${allPolicies ? "the sequence of " : ""}an adversary of the model forced is ${figure(known.ratio)}, by ${known.adversary}.`
    : "";
  return `${startedFrom ? `The search went on from the input of ${startedFrom}.` : "It was found from scratch."} ${forced}`.trim();
}

function against({ claim, kind, bound, tolerance = 0, additive }: KnownBound, found: Found): string {
  const { ratio, confidence = ratio } = found;
  const slope = found.slope?.steady;
  const named = `the ${kind.replace("-", " ")} ${figure(bound)} (claim ${claim})`;
  const isNear = Math.abs(ratio.lower - bound) <= NEAR * bound;
  if (kind === "lower-bound") {
    if (isNear) return `It reaches ${named}.`;
    if (ratio.lower > bound) return `It is above ${named}.`;
    if (found.allPolicies) return `It is below ${named}, so the search has missed a better construction.`;
    if (slope) return `It is below ${named}, which may rest on the additive term.`;
    return ratio.lower >= bound - tolerance
      ? `It is within the tolerance of ${named}.`
      : `It is below ${named}, so the search has missed worse inputs: this is not the policy's ratio.`;
  }
  if (confidence.lower <= bound + ROUNDING || (slope && isNear))
    return isNear ? `It reaches ${named}.` : `It is within ${named}.`;
  if (slope) return `It is above ${named}: the slope may not last, or else the claim fails.`;
  if ((found.allPolicies || found.slope) && additive)
    return `It is above ${named}, which allows an additive term.`;
  return additive
    ? `It is above ${named}, which allows an additive term: search with --asymptotic.`
    : `It is above ${named}, so this input contradicts that claim.`;
}

function method({ orders, slope, allPolicies, fraction, ratio, depth }: Found): string[] {
  if (allPolicies)
    return [
      `${depth === undefined ? "With these requests, and a stop where it pays" : `With up to ${counted(depth, "request")} that it chooses from these`}, the adversary forces ${fraction ?? figure(ratio.lower, 10)} on every deterministic policy. Its certificate has been verified.`,
    ];
  if (orders)
    return [
      orders.exact
        ? `The ratio is exact, over all ${counted(orders.played, "order")} that differ.`
        : `The ratio is estimated from ${orders.played} random orders.`,
    ];
  if (!slope) return [];
  const [first, last] = [slope.sizes[0], slope.sizes[slope.sizes.length - 1]];
  return [
    slope.steady
      ? `The ratio is the slope from ${first.rounds} to ${last.rounds} rounds. It is the same in both halves of that stretch, which is evidence that it lasts, and no proof.`
      : `No asymptotic ratio was found, as the slope from ${first.rounds} to ${last.rounds} rounds is not steady. The ratio is that of the longest input, with any additive term in it.`,
  ];
}

/** A sentence or two for each thing that a reader must know about the ratio. */
export function remarksOn(found: Found): string[] {
  const { guess, bounds = [], rivals = [] } = found;
  return [
    ...method(found),
    ...(guess && guess.text !== found.fraction
      ? [
          `Its digits suggest ${guess.text}${/^\d+$/.test(guess.text) ? "" : ` = ${figure(guess.value, 10)}`}, as a guess.`,
        ]
      : []),
    origin(found),
    ...bounds.map((bound) => against(bound, found)),
    ...(rivals.length > 0
      ? [
          `Other parameters did as well: ${rivals
            .slice(0, 3)
            .map(({ params }) => spellParams(params))
            .join("; ")}.`,
        ]
      : []),
    found.allPolicies ? "Other constructions may force more." : "Other inputs may be worse.",
  ];
}

export const headingOf = ({ instance: { setup, requests }, slope }: Found): string =>
  `${slope ? `A pattern in ${counted(slope.pattern.length, "part")}` : counted(requests.length, "request")}, with ${spellParams(setup) || "no setup"}`;

const timesOf = ({ times }: Part): string => (times === "once" ? times : `${times} a round`);

export const SIZE_COLUMNS: Column<Size>[] = [
  { head: "rounds", align: "right", cell: ({ rounds }) => String(rounds) },
  { head: "requests", align: "right", cell: ({ requests }) => String(requests) },
  { head: "value", align: "right", cell: ({ value }) => figure(value) },
  { head: "optimum", align: "right", cell: ({ optimum }) => span(optimum) },
];

export const ROUND_COLUMNS: Column<TuneResult["rounds"][number]>[] = [
  { head: "parameters tried", cell: ({ params }) => spellParams(params) },
  { head: "worst ratio found", align: "right", cell: ({ ratio }) => figure(ratio) },
];

export interface RequestRow {
  readonly request: object;
  /** For the first request of a pattern's part. */
  readonly part?: string;
}

/** The pattern if there is one, and otherwise the input. */
export function requestRows({ instance, slope }: Found): RequestRow[] {
  if (!slope) return instance.requests.map((request) => ({ request }));
  return slope.pattern.flatMap((part) =>
    part.requests.map((request, index) => ({ request, part: index === 0 ? timesOf(part) : undefined })),
  );
}

export function requestColumns(rows: readonly RequestRow[]): Column<RequestRow>[] {
  const fields = new Set(rows.flatMap(({ request }) => Object.keys(request)));
  const column = (field: string): Column<RequestRow> => ({
    head: field,
    align: "right",
    cell: ({ request }) =>
      field in request ? spellValue((request as Record<string, unknown>)[field], 17) : undefined,
  });
  return [{ head: "part comes", cell: ({ part }) => part }, ...[...fields].map(column)];
}
