// What a sweep has seen of a policy's consistency and robustness.
import { groupBy } from "../../base/structures/lists.js";
import type { GridPoint } from "./experiment.js";
import type { Manifest } from "./manifest.js";
import type { Statistics } from "./statistics.js";

type PlacedRow = Statistics & { readonly player: string; readonly params: GridPoint };

/** Both are the worst ratios on the sweep's inputs, so the true figures are at least these. */
export interface Tradeoff {
  readonly player: string;
  /** The policy's own parameters. */
  readonly params: GridPoint;
  /** Where the error is 0. Undefined if it never is. */
  readonly consistency?: number;
  readonly robustness: number;
}

/** One run of a randomized policy says nothing about its ratio, so it counts with its mean. */
export const provedBy = (row: Statistics): number => (row.randomized ? row.ratio.lower : row.worst.lower);

export const worstOf = (rows: readonly Statistics[]): number =>
  rows.reduce((most, row) => Math.max(most, provedBy(row)), 0);

/** The rows that have an error, for each policy under each choice of its own parameters. */
export function byPolicy<Row extends PlacedRow>(
  rows: readonly Row[],
  { experiment: { policyParams = [] } }: Manifest,
): { player: string; params: GridPoint; rows: Row[] }[] {
  const own = ({ params }: Row): GridPoint =>
    Object.fromEntries(policyParams.map((name) => [name, params[name]]));
  return groupBy(
    rows.filter(({ error }) => error !== undefined),
    (row) => [row.player, own(row)],
  ).map((alike) => ({ player: alike[0].player, params: own(alike[0]), rows: alike }));
}

export function tradeoffsIn(all: readonly PlacedRow[], manifest: Manifest): Tradeoff[] {
  return byPolicy(all, manifest).map(({ player, params, rows }) => {
    const right = rows.filter(({ error }) => error === 0);
    return {
      player,
      params,
      consistency: right.length > 0 ? worstOf(right) : undefined,
      robustness: worstOf(rows),
    };
  });
}
