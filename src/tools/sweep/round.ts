import { messageOf, UnsupportedError } from "../../simulator/errors.js";
import type { EndEvent } from "../../simulator/events.js";
import { Feed } from "../../simulator/feed.js";
import { onceEach } from "../../simulator/instance.js";
import { boundOptimum, type Optimum } from "../../simulator/optimum.js";
import type { Model } from "../../simulator/problem.js";
import { trialSeed } from "../../simulator/random.js";
import { recordOf, resultOf } from "../../simulator/result.js";
import { playPlainly } from "../../simulator/run.js";
import { within } from "../../simulator/run-limit.js";
import { drawInstance, type FixedInput, fixInput, isAdversary, predicted } from "../../simulator/sources.js";
import { shuffleInstance } from "../../simulator/trials.js";
import { type Drawing, plainDrawingOf, SPARING, withStages } from "../drawing/drawing.js";
import { commandOfCell } from "./command.js";
import { share } from "./grid.js";
import type { Cell } from "./manifest.js";
import type { InputSetting, SweepPlan } from "./plan.js";

const DEFAULT_RUN_LIMIT = 60;

export interface Rank {
  readonly cell: number;
  readonly ratio: number;
}

/** The order in which one run is worse than another. It does not depend on which was played first. */
export const isWorse = (one: Rank, other: Rank | undefined): boolean =>
  !other || one.ratio > other.ratio || (one.ratio === other.ratio && one.cell < other.cell);

export interface RoundTask {
  /** Cells of one round. */
  readonly cells: readonly number[];
  /** The worst run so far of each policy, by its index in the experiment. Only a worse one is drawn. */
  readonly worst: readonly (Rank | undefined | null)[];
  /** The stored drawing of the one cell, to which its prefixes are to be added. */
  readonly drawn?: Drawing;
  /** Whether the cells have their results, and are only played to compare. They get no time for the optimum, and no drawing. */
  readonly isRecheck?: boolean;
}

export interface Played {
  readonly cell: Cell;
  readonly drawing?: Drawing;
  /** They are shown, and not stored. */
  readonly warnings?: readonly string[];
}

/** Where a cell lies in its experiment. */
export function locate({ settings, variants, trials, manifest }: SweepPlan, cell: number) {
  const round = Math.floor(cell / variants.length);
  const [setting, variant, trial] = [
    settings[Math.floor(round / trials)],
    variants[cell % variants.length],
    round % trials,
  ];
  const values = { ...setting.point, ...variant.point };
  const params = Object.fromEntries(Object.keys(manifest.experiment.params).map((key) => [key, values[key]]));
  const place = { cell, player: variant.policy.label, set: setting.set, params, trial };
  return { setting, variant, place, seed: trialSeed(manifest.seed, trial) };
}

export function failedCell(
  plan: SweepPlan,
  cell: number,
  reason: string,
  status: "failed" | "skipped" = "failed",
): Played {
  const { place, seed } = locate(plan, cell);
  return { cell: { ...place, status, seed, reason } };
}

/** Plays rounds. It remembers the last fixed input and its optimum, which the next trial may need again. */
export class RoundPlayer {
  private fixed: { setting: InputSetting; input: FixedInput<Model>; optimum?: Optimum } | undefined;

  private readonly warnings: string[] = [];
  private readonly warn = onceEach((message) => this.warnings.push(message));

  constructor(
    private readonly plan: SweepPlan,
    private readonly runLimit = plan.experiment.runLimit ?? DEFAULT_RUN_LIMIT,
  ) {}

  async play({ cells, worst, drawn, isRecheck }: RoundTask): Promise<Played[]> {
    const { plan, runLimit, warn } = this;
    const { problem, policies } = plan.experiment;
    const { setting, seed } = locate(plan, cells[0]);
    const { source, setup } = setting;

    let shared: { input: FixedInput<Model>; optimum?: Optimum } | undefined;
    try {
      if (!(isAdversary(source) && source.adaptive))
        shared = within(runLimit, () => this.inputOf(setting, seed));
    } catch (error) {
      return cells.map((cell) => this.failure(cell, error));
    }

    const played: Played[] = [];
    for (const cell of cells) {
      const { variant, place } = locate(plan, cell);
      try {
        const options = {
          problem,
          policy: variant.policy.with(share(place.params, "policy", variant.policy.schema)),
          seed,
          warn,
        };
        const end: EndEvent = within(runLimit, () =>
          shared || !isAdversary(source)
            ? playPlainly(options, (shared as { input: FixedInput<Model> }).input)
            : playPlainly(
                options,
                Feed.of(problem, source, setup, seed).predictedBy(setting.predictor, seed),
              ),
        );
        if (drawn) {
          const match = {
            ...options,
            input: { instance: end.instance, source: end.source, randomInput: false },
          };
          const drawing = within(runLimit, () => withStages(drawn, match, SPARING));
          const command = await commandOfCell(plan, setting, options.policy, end);
          return [{ cell: { ...place, status: "ok", ...drawn.run }, drawing: { ...drawing, command } }];
        }
        if (isRecheck) {
          const quick = await boundOptimum(problem, end.instance, { timeLimit: 0 }, end.witness);
          played.push({ cell: { ...place, status: "ok", ...recordOf(resultOf(end, quick)) } });
          continue;
        }
        const optimum =
          shared?.optimum ?? (await boundOptimum(problem, end.instance, plan.experiment, end.witness));
        if (shared) shared.optimum = optimum;
        const result = resultOf(end, optimum);
        const isWorst = isWorse(
          { cell, ratio: result.ratio.lower },
          worst[policies.indexOf(variant.policy)] ?? undefined,
        );
        played.push({
          cell: { ...place, status: "ok", ...recordOf(result) },
          drawing: isWorst ? plainDrawingOf(problem, result) : undefined,
          warnings: this.warnings.splice(0),
        });
      } catch (error) {
        played.push(this.failure(cell, error));
      }
    }
    return played;
  }

  private failure(cell: number, error: unknown): Played {
    return failedCell(
      this.plan,
      cell,
      messageOf(error),
      error instanceof UnsupportedError ? "skipped" : "failed",
    );
  }

  private inputOf(
    setting: InputSetting,
    seed: number | string,
  ): { input: FixedInput<Model>; optimum?: Optimum } {
    const { problem, shuffle } = this.plan.experiment;
    const { source, setup, predictor } = setting;
    if (this.fixed?.setting !== setting || this.fixed.input.randomInput) {
      const input = isAdversary(source)
        ? drawInstance(problem, source, { setup, seed, warn: this.warn })
        : fixInput(problem, source, {});
      this.fixed = { setting, input };
    }
    if (!shuffle && !predictor) return this.fixed;
    const { instance, source: name } = this.fixed.input;
    const ordered = shuffle
      ? { source: name, instance: shuffleInstance(problem, instance, seed), randomInput: true }
      : this.fixed.input;
    return { input: predicted(problem, ordered, predictor, { seed, warn: this.warn }) };
  }
}
