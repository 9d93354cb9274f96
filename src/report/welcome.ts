// The top of a report's front page: what this is, and where to begin.
import type { Shown } from "../tools/reproduce/reproduce.js";
import type { Report } from "./document.js";
import { escapeMarkup as text } from "./svg.js";

const ABOUT =
  "Hindsight is a simulator for the competitive analysis of online algorithms. An online policy must answer each request before it sees the next, and its ratio says how much worse it does than the optimum in hindsight. Each claim below is a theorem that was put to the test, and has a page. On that of a lower bound you can take the policy's part, and try to beat the adversary.";

/** Short games that need no background. */
const FIRST_PAGES = new Map([
  ["bin-packing yao", "Pack 18 items, and try to stay below 3/2"],
  ["line-tsp closed-bound", "Steer a server along a line, while requests appear behind it"],
  ["packets hajek", "Send the packet that is due, or the heavier one"],
  ["testing two-jobs", "Is a test worth its time?"],
  ["bin-packing first-fit-best-fit-tight", "See First Fit waste 7 bins in 17"],
]);

const MOST_OFFERED = 3;

/** `pages` has the id of each claim's page. */
export function addWelcome(report: Report, pages: ReadonlyMap<Shown, string>): void {
  const nameOf = ({ problem, claim }: Shown): string => `${problem} ${claim}`;
  const playable = [...pages.keys()].filter(({ exhibit }) => exhibit?.game ?? exhibit?.tree);
  const known = [...FIRST_PAGES.keys()].flatMap(
    (name) => playable.find((shown) => nameOf(shown) === name) ?? [],
  );
  const first = known.length > 0 ? known : playable.slice(0, MOST_OFFERED);
  report.note(ABOUT);
  // A short list of claims is its own guide.
  if (first.length === 0 || pages.size <= MOST_OFFERED) return;
  const items = first.map(
    (shown) =>
      `<li><a href="#${pages.get(shown)}">${text(FIRST_PAGES.get(nameOf(shown)) ?? shown.statement)}</a> <small>${text(shown.problem)}</small></li>`,
  );
  report.markup(`<p>Good first pages:</p><ul class="first">${items.join("")}</ul>`);
}
