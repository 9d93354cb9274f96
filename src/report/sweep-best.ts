// The part of a sweep's page that says which policy is best.
import { groupBy } from "../base/structures/lists.js";
import { listed } from "../modelling/words.js";
import type { Analysis } from "../tools/sweep/analysis.js";
import { type Leader, leadersIn } from "../tools/sweep/ranking.js";
import type { Report } from "./document.js";
import { type Column, span, spellParams } from "./format.js";

const LEADS: Record<Leader["lead"], string> = {
  certain: "for certain",
  likely: "with 95% confidence",
  unsure: "not surely",
};

const LEADER_COLUMNS: Column<Leader>[] = [
  { head: "source", cell: (row) => row.set },
  { head: "parameters", cell: (row) => spellParams(row.params) },
  { head: "best", cell: (row) => (row.next === undefined ? "all are level" : row.players.join(", ")) },
  { head: "its ratio", align: "right", cell: (row) => span(row.ratio, 5) },
  { head: "next", cell: (row) => row.next },
  { head: "ahead of the others", cell: (row) => row.next && LEADS[row.lead] },
];

/** Who leads in how many settings, the most first. */
function summaryOf(leaders: readonly Leader[]): string {
  const decided = leaders.filter(({ next }) => next !== undefined);
  if (decided.length === 0) return "All policies are level.";
  const sentences = groupBy(decided, ({ players }) => players)
    .sort((a, b) => b.length - a.length)
    .map((won) => {
      const [{ players }] = won;
      const who = players.length > 1 ? `${listed(players)} are level, and best` : `${players[0]} is best`;
      if (leaders.length === 1) return `${who}, ${LEADS[won[0].lead]}.`;
      const how = groupBy(won, ({ lead }) => lead).map((some) => `${some.length} ${LEADS[some[0].lead]}`);
      return `${who} in ${won.length} of ${leaders.length} settings: ${how.join(", ")}.`;
    });
  return sentences.slice(0, 4).join(" ");
}

export async function addBest(report: Report, name: string, analysis: Analysis): Promise<void> {
  const leaders = leadersIn(analysis);
  if (leaders.length === 0) return;
  report.heading("Which policy is best");
  report.note(summaryOf(leaders));
  await report.table(`${name} best`, leaders, LEADER_COLUMNS);
  report.note(
    "On the same inputs, policies are compared by their values, run by run. Against an adaptive adversary they are compared by their ratios. The confidence is that of each single comparison, and says nothing of other inputs.",
  );
}
