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
  /** Whether it stands for the claim. */
  readonly isNear: boolean;
}

/** A run stands for a claim if its ratio is within this share of the claim's. */
export const NEAR = 0.05;

/** A run of up to so many requests is easy to follow, can still be read, and is kept at all. */
export const [EASY, READABLE, KEPT] = [30, 100, 30_000];

const order = (a: number[], b: number[]): number => a.map((key, at) => key - b[at]).find(Boolean) ?? 0;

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
      if (run.requests > 0 && run.requests <= KEPT) runs.push(run);
    };
  }

  /**
   * A run that can be read, if there is one: near the bound, or else as near as any. On a slope, that is near its own point. For
   * a claim that fails it is the run that is furthest out, however long.
   */
  pick(claim: Exclude<Claim, { kind: "quoted" }>, fails: boolean): Showpiece | undefined {
    const isAbsolute = "isAbsolute" in claim && claim.isAbsolute;
    const figureOf = (run: RunResult): number =>
      "figure" in claim && claim.figure ? claim.figure.of(run) : isAbsolute ? run.value : run.ratio.lower;
    const pieces = this.all.flatMap(({ runs, ...series }) => {
      const target = claim.kind === "growth" && runs.length > 0 ? summarize(runs).ratio.lower : claim.bound;
      return runs.map((run) => {
        const figure = figureOf(run);
        const gap = figure === target ? 0 : Math.abs(figure / target - 1) || Infinity;
        return { ...series, run, target, figure, gap, isNear: gap <= NEAR };
      });
    });
    if (fails && claim.kind !== "growth") {
      const side = claim.kind === "upper-bound" ? -1 : 1;
      return pieces.toSorted((a, b) => side * (a.figure - b.figure))[0];
    }
    const rankOf = ({ run, scenario, target, gap, isNear }: (typeof pieces)[number]): number[] => [
      // Where nothing can be gained or lost, a ratio of 1 shows nothing.
      Number(run.value === 0 && run.optimum.upper === 0),
      run.requests > READABLE ? run.requests : 0,
      Number(!isNear),
      Number(
        claim.shown !== undefined && scenario !== claim.shown && (claim.kind === "upper-bound" || !isNear),
      ),
      Number(!isNear && run.ratio.upper === 1),
      // The smallest size shows a growth best. Otherwise a construction beats a find, and a dozen requests beat one.
      ...(claim.kind === "growth"
        ? [run.requests, target, gap]
        : [
            Number(run.requests > EASY),
            Math.round(25 * gap),
            Number(!scenario?.adversary.idea),
            Math.abs(Math.log(run.requests / 12)),
          ]),
    ];
    return pieces.map((piece) => ({ piece, rank: rankOf(piece) })).sort((a, b) => order(a.rank, b.rank))[0]
      ?.piece;
  }
}
