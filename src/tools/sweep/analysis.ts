import { groupBy } from "../../base/structures/lists.js";
import type { GridPoint } from "./experiment.js";
import type { OkCell } from "./manifest.js";
import type { Results } from "./results.js";
import {
  bendIn,
  type Comparison,
  compareRuns,
  describeRuns,
  type Fit,
  fitRatio,
  type Statistics,
} from "./statistics.js";
import { type Tradeoff, tradeoffsIn } from "./tradeoffs.js";

interface Place {
  readonly set: string;
  readonly params: GridPoint;
}

type Series = Place & { readonly player: string; readonly along: string };

export interface Analysis {
  /** For each source, combination of parameters and policy. */
  readonly rows: (Place & { readonly player: string } & Statistics)[];
  readonly comparisons: (Place & { readonly first: string; readonly second: string } & Comparison)[];
  /** For each source and policy, along each parameter with which the input at least doubles in length. */
  readonly fits: (Series & Fit)[];
  /** Those that get no fit, as they lie on no line: the slope between the short inputs is not that between the long ones. */
  readonly bends: (Series & { readonly slopes: readonly [early: number, late: number] })[];
  /** Where requests have predictions: for each policy, and each choice of its parameters. */
  readonly tradeoffs: Tradeoff[];
}

export const without = (params: GridPoint, axis: string): GridPoint =>
  Object.fromEntries(Object.entries(params).filter(([key]) => key !== axis));

function comparisonsIn(cells: readonly OkCell[]): Analysis["comparisons"] {
  const { set, params } = cells[0];
  const byPlayer = groupBy(cells, ({ player }) => player);
  return byPlayer.flatMap((first, index) =>
    byPlayer.slice(index + 1).flatMap((second) => {
      const comparison = compareRuns(first, second);
      return comparison && comparison.pairs > 1
        ? [{ set, params, first: first[0].player, second: second[0].player, ...comparison }]
        : [];
    }),
  );
}

function fitAlong(along: string, cells: readonly OkCell[]): Partial<Pick<Analysis, "fits" | "bends">> {
  const sizes = groupBy(cells, ({ params }) => params[along]);
  const lengths = sizes.map((runs) => runs.reduce((sum, { requests }) => sum + requests, 0) / runs.length);
  // Two sizes lie on a line whatever the growth.
  const fit =
    sizes.length > 2 && Math.max(...lengths) >= 2 * Math.min(...lengths) ? fitRatio(cells) : undefined;
  if (!fit) return {};
  const { set, params, player } = cells[0];
  const [series, slopes] = [{ set, params: without(params, along), player, along }, bendIn(sizes, fit.ratio)];
  return slopes ? { bends: [{ ...series, slopes }] } : { fits: [{ ...series, ...fit }] };
}

/**
 * The statistics of a sweep. Failed and skipped cells take no part.
 *
 * @param results What `runSweep` or `readResults` has returned.
 * @example
 * const { rows, comparisons, fits } = analyse(await runSweep("fits.ts"));
 */
export function analyse({ cells, manifest }: Results): Analysis {
  const played = cells.filter((cell) => cell.status === "ok");
  const rowOf = (runs: readonly OkCell[]): Analysis["rows"][number] => {
    const { set, params, player } = runs[0];
    const statistics = describeRuns(runs);
    // Without chance there is no sample, and so no confidence interval.
    const certain = !statistics.randomized && !statistics.randomInput;
    return {
      set,
      params,
      player,
      ...statistics,
      ...(certain && { confidence: undefined, meanRatioConfidence: undefined }),
    };
  };
  const series = Object.keys(manifest.experiment.params).flatMap((along) =>
    groupBy(played, ({ set, params, player }) => [set, without(params, along), player]).map((runs) =>
      fitAlong(along, runs),
    ),
  );
  const rows = groupBy(played, ({ set, params, player }) => [set, params, player]).map(rowOf);
  return {
    rows,
    comparisons: groupBy(played, ({ set, params }) => [set, params]).flatMap(comparisonsIn),
    fits: series.flatMap(({ fits = [] }) => fits),
    bends: series.flatMap(({ bends = [] }) => bends),
    tradeoffs: tradeoffsIn(rows, manifest),
  };
}
