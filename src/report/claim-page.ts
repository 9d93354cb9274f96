import { figure } from "../base/text.js";
import type { Shown } from "../tools/reproduce/reproduce.js";
import type { Chart } from "./chart.js";
import { figuresOn } from "./claim-figures.js";
import { groundsOf, measureOf, provedOf, sourceOf } from "./claim-text.js";
import type { Report } from "./document.js";
import { addOutcomes, addStrategy } from "./strategy-section.js";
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

const HEADINGS = { near: "A run near the bound", far: "A small run", beginning: "The beginning of a run" };

function addRun(report: Report, { problem, claim, kind, verdict, drawing, exhibit }: Shown): void {
  if (!drawing) return;
  const heading = kind === "growth" ? "A run at one size" : HEADINGS[exhibit?.drawn ?? "near"];
  report.section(verdict === "failed" ? "The run that is furthest out" : heading);
  report.note(exhibit?.inputIdea);
  report.run(`A run of ${problem} ${claim}`, drawing);
}

/** All that there is to say of one claim. `index` is where its model stands in the list. */
export async function addClaimPage(report: Report, shown: Shown, index: string): Promise<void> {
  const { problem, claim, statement, exhibit } = shown;
  const name = `${problem} ${claim}`;
  report.markup(
    `<nav><a href="#${index}">← All claims</a></nav><h1 tabindex="-1">${text(problem)}: ${text(claim)}</h1>`,
  );
  report.note(exhibit?.description ?? exhibit?.summary);
  report.markup(`<p><strong>${text(sentence(statement))}</strong> ${text(sourceOf(shown))}</p>`);
  report.markup(`<p class="verdict">${verdictMarkup(shown)}: ${text(measureOf(shown))}.</p>`);
  addIdea(report, shown);
  await addStrategy(report, name, { ...exhibit, bound: exhibit?.game?.bound });
  await addOutcomes(report, name, exhibit ?? {});
  addRun(report, shown);
  const figures = figuresOn(shown);
  if (figures.length > 0) {
    report.section("How the figures on this page relate");
    report.markup(`<ul class="relation">${figures.map((line) => `<li>${text(line)}</li>`).join("")}</ul>`);
  }
  report.section("What it stood against");
  report.note(groundsOf(shown).join(" "));
  report.charts(growthChart(shown));
  if (!exhibit) return;
  const { test, run, refute } = exhibit.commands;
  report.section("Run it again");
  for (const [purpose, command] of [
    ["The claim:", test],
    ["A run of it, which has no picture:", shown.drawing ? undefined : run],
    ["A longer search for the best response:", refute],
  ]) {
    if (command === undefined) continue;
    report.note(purpose);
    report.command(command);
  }
}
