import { ROUNDING } from "../base/numbers/rounding.js";
import { figure } from "../base/text.js";
import { NEAR } from "../tools/reproduce/gallery.js";
import type { Shown } from "../tools/reproduce/reproduce.js";
import type { Chart } from "./chart.js";
import { groundsOf, measureOf, provedOf, sourceOf } from "./claim-text.js";
import type { Report } from "./document.js";
import { addOutcomes, addTree } from "./strategy-section.js";
import { escapeMarkup as text } from "./svg.js";

/** The measured ratios against the theorem's scale, and the least slope that it allows from the lowest of them. */
function growthChart({ claim, bound, growth = [] }: Shown): Chart[] {
  if (growth.length === 0) return [];
  const scales = growth[0].points.map(({ x }) => x);
  const [first] = scales;
  const start = Math.min(...growth.map(({ points }) => points[0].y));
  const slope = Number(bound);
  const line: [number, number][] = Number.isFinite(start)
    ? scales.map((x) => [x, start + slope * (x - first)])
    : [];
  return [
    {
      title: `Growth: ${claim}`,
      axes: ["the theorem's scale", "ratio"],
      series: growth.map((series, index) => ({ ...series, index })),
      theorems: [{ label: `slope ${figure(slope, 4)}`, points: line }],
    },
  ];
}

export const verdictMarkup = (claim: Shown): string =>
  `<span class="${text(claim.verdict)}">${text(claim.verdict)}</span>${text(provedOf(claim))}`;

const sentence = (words: string): string => (/[.!?]$/.test(words) ? words : `${words}.`);

function addIdea(report: Report, { exhibit, kind }: Shown): void {
  const { idea, players = [] } = exhibit ?? {};
  const rules = players.filter(({ summary }) => summary);
  if (idea === undefined && rules.length === 0) return;
  report.section(kind === "upper-bound" ? "The policy" : "The idea");
  report.note(idea);
  for (const { label, summary = "" } of rules)
    report.markup(`<p><code>${text(label)}</code>: ${text(sentence(summary))}</p>`);
}

function addRun(report: Report, shown: Shown): void {
  const { problem, claim, kind, bound, verdict, drawing, exhibit } = shown;
  if (!drawing && (kind !== "upper-bound" || !exhibit)) return;
  report.section(
    verdict === "failed"
      ? "The run that is furthest out"
      : kind === "growth"
        ? "A run at one size"
        : "A run near the bound",
  );
  if (!drawing) {
    report.note(`None is shown: no run that can be drawn came within ${100 * NEAR}% of the bound.`);
    return;
  }
  report.note(exhibit?.inputIdea);
  const { randomized, randomInput, ratio } = drawing.run;
  if (randomized || randomInput) report.note("It is one sample of the random draws, picked for its ratio.");
  if (verdict === "consistent" && shown.figure === undefined && ratio.lower > Number(bound) + ROUNDING)
    report.note("Its ratio is above the bound, as the theorem allows an additive term, or is about a mean.");
  report.run(`A run of ${problem} ${claim}`, drawing);
}

/** All that there is to say of one claim. `index` is where its model stands in the list. */
export async function addClaimPage(report: Report, shown: Shown, index: string): Promise<void> {
  const { problem, claim, statement, exhibit } = shown;
  const name = `${problem} ${claim}`;
  report.markup(`<nav><a href="#${index}">← All claims</a></nav><h1>${text(problem)}: ${text(claim)}</h1>`);
  report.note(exhibit?.description ?? exhibit?.summary);
  report.markup(`<p><strong>${text(sentence(statement))}</strong> ${text(sourceOf(shown))}</p>`);
  report.markup(`<p class="verdict">${verdictMarkup(shown)}: ${text(measureOf(shown))}.</p>`);
  addIdea(report, shown);
  addTree(report, name, exhibit?.tree);
  const least = exhibit?.tree?.offers.includes("draw")
    ? undefined
    : exhibit?.tree?.nodes[exhibit.tree.start.to].least;
  if (
    shown.kind === "lower-bound" &&
    shown.verdict === "reproduced" &&
    (least ?? Infinity) < Number(shown.bound) - ROUNDING
  )
    report.note("The construction is shown at a small size here, at which it forces less than in the limit.");
  await addOutcomes(report, name, exhibit ?? {});
  addRun(report, shown);
  report.section("What it stood against");
  report.note(groundsOf(shown).join(" "));
  report.charts(growthChart(shown));
  if (!exhibit) return;
  const { test, run, refute } = exhibit.commands;
  report.section("Run it again");
  for (const [purpose, command] of [
    ["The claim:", test],
    ["The run above, step by step:", run],
    ["The tree, after a longer search:", refute],
  ]) {
    if (command === undefined) continue;
    report.note(purpose);
    report.command(command);
  }
}
