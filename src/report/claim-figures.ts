// A claim's page has figures from several sizes and policies. These sentences say what each is, and why they differ.
import { ROUNDING } from "../base/numbers/rounding.js";
import { counted, figure } from "../base/text.js";
import type { Shown } from "../tools/reproduce/reproduce.js";
import { span } from "./format.js";

function boundLine({ kind, bound, figure: other, exhibit }: Shown): string {
  const stated = figure(Number(bound));
  if (kind === "growth")
    return `${stated} is the claim: the least slope of the ratio against the size. It is no ratio itself.`;
  if (kind === "upper-bound") return `${stated} is the claim: the most that ${other ?? "the ratio"} can be.`;
  return `${stated} is the claim: the least ${exhibit?.isAbsolute ? "cost" : "ratio"} that the construction forces.`;
}

function measuredLine({ kind, bound, measured, where, verdict }: Shown): string {
  const lead = `${figure(measured as number)} is what the test measured`;
  if (kind === "growth") return `${lead}: the least slope, that of ${where}.`;
  if (kind === "upper-bound")
    return `${lead}: the worst of all inputs that it tried, less any additive term of the theorem.`;
  const gap = (measured as number) - Number(bound);
  const why =
    verdict === "failed" || Math.abs(gap) <= ROUNDING
      ? ""
      : gap < 0
        ? " It is a little less than the claim, which is reached only in the limit."
        : " It may well be more than the claim, which must hold for the best policy at any size.";
  return `${lead}, at the claim's own size: the least of all policies that it tried, that of ${where}.${why}`;
}

function gameLine({ kind, bound, verdict, exhibit }: Shown): string | undefined {
  if (!exhibit?.best) return undefined;
  const { adversary, ratio, value = 0, exhaustive, randomized } = exhibit.best;
  const least = exhibit.isAbsolute ? value : ratio.lower;
  const what = exhaustive ? "the least that any policy gets" : "what the best response found gets";
  const isSmall = kind === "lower-bound" && verdict !== "failed" && least < Number(bound) - ROUNDING;
  return (
    `${exhibit.isAbsolute ? figure(value) : span(ratio)} is ${what} against ${adversary}, which you play on this page.` +
    (randomized ? " It is a ratio of means, so a single play may end above or below it." : "") +
    (isSmall ? " At so small a size the construction forces less than in the limit." : "") +
    (kind === "lower-bound" && least > Number(bound) + ROUNDING
      ? " That is more than the claim, which says only that no policy gets less."
      : "")
  );
}

function runLine({ kind, bound, verdict, figure: other, drawing, exhibit }: Shown): string | undefined {
  if (!drawing) return undefined;
  const { policy, source, requests, value, ratio, randomized, randomInput } = drawing.run;
  const isAbove =
    kind === "upper-bound" && verdict !== "failed" && !other && ratio.lower > Number(bound) + ROUNDING;
  return [
    `${exhibit?.isAbsolute ? figure(value) : span(ratio)} is the ${exhibit?.isAbsolute ? "cost" : "ratio"} of the one run that is drawn: ${policy} on ${source}, with ${counted(requests, "request")}.`,
    (randomized || randomInput) && "It is a single sample of the random draws.",
    isAbove && "It is above the bound, as the theorem allows an additive term, or is about a mean.",
    other && "The claim is not about this ratio.",
    !isAbove &&
      !other &&
      exhibit?.drawn !== "near" &&
      verdict !== "failed" &&
      "It was picked for being small enough to read, and no such run comes near the bound.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Nothing if they are all the same. */
export function figuresOn(shown: Shown): string[] {
  if (shown.measured === null) return [];
  const lines = [boundLine(shown), measuredLine(shown), gameLine(shown), runLine(shown)].filter(
    (line) => line !== undefined,
  );
  return new Set(lines.map((line) => line.split(" is ")[0])).size > 1 ? lines : [];
}
