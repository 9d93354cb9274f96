// Which policy of a sweep is best, and how surely.

import { nearlyEqual } from "../../base/numbers/rounding.js";
import { groupBy } from "../../base/structures/lists.js";
import type { Analysis } from "./analysis.js";

type SummaryRow = Analysis["rows"][number];

/** The best policies on one source and combination of parameters. */
export interface Leader extends Pick<SummaryRow, "set" | "params" | "ratio"> {
  /** Several if they are level. */
  readonly players: readonly string[];
  /** The best of the others, unless all are level. */
  readonly next?: string;
  /**
   * `certain`: nothing is left to chance. `likely`: the 95% intervals tell it from every other policy.
   * `unsure`: they do not, or there is only one sample, or the optima are too open.
   */
  readonly lead: "certain" | "likely" | "unsure";
}

function leadOver(best: SummaryRow, other: SummaryRow, comparisons: Analysis["comparisons"]): Leader["lead"] {
  const isCertain = [best, other].every(({ randomized, randomInput }) => !randomized && !randomInput);
  // Each policy meets its own input from an adaptive adversary, so only the ratios compare.
  if (best.adaptive) {
    if (isCertain) return best.ratio.upper < other.ratio.lower ? "certain" : "unsure";
    const [ours, theirs] = [best, other].map(
      (row) => row.confidence ?? (row.randomized || row.randomInput ? undefined : row.ratio),
    );
    return ours && theirs && ours.upper < theirs.lower ? "likely" : "unsure";
  }
  if (isCertain) return "certain";
  const names = [best.player, other.player];
  const { confidence } =
    comparisons.find(({ first, second }) => names.includes(first) && names.includes(second)) ?? {};
  return confidence && (confidence.lower > 0 || confidence.upper < 0) ? "likely" : "unsure";
}

export function leadersIn({ rows, comparisons }: Analysis): Leader[] {
  const placeOf = ({ set, params }: Pick<SummaryRow, "set" | "params">): string =>
    JSON.stringify([set, params]);
  const compared = new Map(groupBy(comparisons, placeOf).map((some) => [placeOf(some[0]), some]));
  const scoreOf = ({ adaptive, ratio, value, objective }: SummaryRow): number =>
    adaptive ? ratio.lower : objective === "min" ? value : -value;
  return groupBy(rows, placeOf)
    .filter((rivals) => rivals.length > 1)
    .map((rivals) => {
      const ranked = rivals.toSorted((a, b) => scoreOf(a) - scoreOf(b) || 0);
      const [best] = ranked;
      const level = ranked.filter(
        (row) => scoreOf(row) === scoreOf(best) || nearlyEqual(scoreOf(row), scoreOf(best)),
      );
      const others = ranked.filter((row) => !level.includes(row));
      const leads = others.map((other) => leadOver(best, other, compared.get(placeOf(best)) ?? []));
      const lead = (["unsure", "likely"] as const).find((each) => leads.includes(each)) ?? "certain";
      const { set, params, ratio } = best;
      return {
        set,
        params,
        ratio,
        players: level.map(({ player }) => player),
        next: others[0]?.player,
        lead,
      };
    });
}
