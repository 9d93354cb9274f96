import { groupBy } from "../base/structures/lists.js";
import { outcomeOf, type Shown } from "../tools/reproduce/reproduce.js";
import { addClaimPage, verdictMarkup } from "./claim-page.js";
import { CLAIM_COLUMNS, countOf, measureOf, tally, verdictsOf } from "./claim-text.js";
import type { Report } from "./document.js";
import { escapeMarkup as text } from "./svg.js";
import { addWelcome } from "./welcome.js";

const VERDICTS =
  "A lower bound is reproduced if its construction forces it here. An upper bound is consistent if no input that was tried exceeds it. A quoted claim is not run.";

const FILTER = `<div class="filter"><input type="search" aria-label="Filter the claims" placeholder="Filter by problem, name, author or verdict"><button type="button" class="link">Open or close all</button></div><p class="nothing" hidden>No claim has all those words.</p>`;

function rowOf(shown: Shown, page: string): string {
  const { claim, kind, statement, citation, origin, exhibit } = shown;
  const terms = [kind, citation, origin, ...(exhibit?.players ?? []).map(({ label }) => label)].join(" ");
  const more = `${measureOf(shown)}${(exhibit?.game ?? exhibit?.tree) ? "; you can play it" : ""}`;
  const cells = [
    `<a href="#${page}">${text(claim)}</a>`,
    verdictMarkup(shown),
    `${text(statement)} <small>${text(more)}</small>`,
  ];
  return `<tr data-terms="${text(terms)}">${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr>`;
}

/** An index with a line for each model, which opens to its claims; and a page for each of those. */
export async function addClaims(report: Report, all: readonly Shown[]): Promise<void> {
  if (all.length === 0) return;
  const models = groupBy(all, (each) => each.problem);
  const pages = new Map(all.map((shown) => [shown, report.anchor(`${shown.problem} ${shown.claim}`)]));
  addWelcome(report, pages);
  report.section(models.length === 1 ? `Claims: ${all[0].problem}` : "Claims");
  report.note(`${tally(all).join(". ")}.`, countOf(all, "failed") > 0);
  report.note(VERDICTS);
  report.markup(FILTER);
  for (const tested of models) {
    const [{ problem, exhibit }] = tested;
    const index = report.anchor(problem);
    const fails = countOf(tested, "failed") > 0;
    const counts = `<small${fails ? ' class="failed"' : ""}>${verdictsOf(tested)}</small>`;
    report.markup(
      `<details class="model" id="${index}" data-terms="${text([problem, exhibit?.summary, exhibit?.description, ...(exhibit?.knownAs ?? [])].join(" "))}"${fails || models.length === 1 ? " open" : ""}><summary>${text(problem)} ${counts}</summary>`,
    );
    report.note(exhibit?.description ?? exhibit?.summary);
    report.markup(
      `<table class="claims"><tbody>${tested.map((shown) => rowOf(shown, pages.get(shown) as string)).join("")}</tbody></table>`,
    );
    report.markup(
      `<p class="tools">${await report.downloads(`claims ${problem}`, tested.map(outcomeOf), CLAIM_COLUMNS)}</p></details>`,
    );
    for (const shown of tested)
      await report.page(pages.get(shown) as string, () => addClaimPage(report, shown, index));
  }
}
