import type { Claim, Scenario } from "../../modelling/claim.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model } from "../../simulator/problem.js";
import type { RunResult } from "../../simulator/result.js";
import { summarize } from "../../simulator/summary.js";

/** The runs of one policy in one scenario; or a run that a search has found, which has neither. */
export interface ScenarioRuns {
  readonly scenario?: Scenario<Model>;
  readonly policy?: Policy;
  readonly runs: RunResult[];
}

export interface Showpiece extends Omit<ScenarioRuns, "runs"> {
  readonly run: RunResult;
}

/** A run stands for a claim if its ratio is within this share of the claim's. */
export const NEAR = 0.05;

/** A run of up to so many requests is easy to follow, can be drawn whole, and is worth drawing. */
const LENGTHS = [80, 300, 30_000];

/** The runs that were played for a claim, of which its page shows one. */
export class Gallery {
  private readonly all: ScenarioRuns[] = [];

  clear(): void {
    this.all.length = 0;
  }

  /** Returns what takes the runs of a further series. */
  open(series: Omit<ScenarioRuns, "runs"> = {}): (run: RunResult) => void {
    const runs: RunResult[] = [];
    this.all.push({ ...series, runs });
    return (run) => {
      if (run.requests > 0 && run.requests <= LENGTHS[LENGTHS.length - 1]) runs.push(run);
    };
  }

  /**
   * A short run whose ratio is near the bound, or else near the figure that a lower bound has forced. On a slope, it is near
   * its own point. For a claim that fails it is the run that is furthest out. Undefined if no run is near.
   */
  pick(claim: Exclude<Claim, { kind: "quoted" }>, measured: number, fails: boolean): Showpiece | undefined {
    const isAbsolute = "isAbsolute" in claim && claim.isAbsolute;
    const figureOf = (run: RunResult): number =>
      "figure" in claim && claim.figure ? claim.figure.of(run) : isAbsolute ? run.value : run.ratio.lower;
    const pieces = this.all.flatMap(({ runs, ...series }) => {
      const mean = claim.kind === "growth" && runs.length > 0 ? summarize(runs).ratio.lower : undefined;
      // Where nothing can be gained or lost, a ratio of 1 shows nothing.
      return runs
        .filter(({ value, optimum }) => value > 0 || optimum.upper > 0)
        .map((run) => ({ ...series, run, mean, figure: figureOf(run) }));
    });
    if (fails && claim.kind !== "growth") {
      const side = claim.kind === "upper-bound" ? -1 : 1;
      return pieces.toSorted((a, b) => side * (a.figure - b.figure))[0];
    }
    for (const target of claim.kind === "lower-bound" ? [claim.bound, measured] : [claim.bound]) {
      const ranked = pieces.flatMap((piece) => {
        const { figure, mean = target, run } = piece;
        const gap = figure === mean ? 0 : Math.abs(figure / mean - 1);
        const length = LENGTHS.findIndex((most) => run.requests <= most);
        // The smallest size shows a growth best. Otherwise a construction beats a find, and a dozen requests beat one.
        const rank =
          claim.kind === "growth"
            ? [run.requests, mean, gap]
            : [
                length,
                Math.round(25 * gap),
                Number(!piece.scenario?.adversary.idea),
                Math.abs(Math.log(run.requests / 12)),
              ];
        return gap <= NEAR ? { piece, rank } : [];
      });
      const order = (a: number[], b: number[]): number => a.map((key, at) => key - b[at]).find(Boolean) ?? 0;
      if (ranked.length > 0) return ranked.sort((a, b) => order(a.rank, b.rank))[0].piece;
    }
    return undefined;
  }
}
