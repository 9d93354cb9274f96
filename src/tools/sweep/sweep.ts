import { setMaxListeners } from "node:events";
import { InputError, Interrupted } from "../../simulator/errors.js";
import { onceEach, type Warn, warnOnConsole } from "../../simulator/instance.js";
import { unlessAborted } from "../../simulator/watching.js";
import { SPARING } from "../drawing/drawing.js";
import { DEFAULT_JOBS } from "../engine/worker-pool.js";
import { type Executor, onThisMachine } from "./executor.js";
import type { Cell } from "./manifest.js";
import { loadPlan, type SweepPlan } from "./plan.js";
import { recheck } from "./recheck.js";
import { type Results, readResults } from "./results.js";
import type { Played } from "./round.js";
import { Store } from "./store.js";

/** Where and how `runSweep` plays. These are the flags of `hindsight sweep`. */
export interface SweepOptions {
  /** The result folder. The default is results/<the experiment's name>. */
  readonly out?: string;
  /** Processes to play on. The default is one for each core. */
  readonly jobs?: number;
  /** Plays only share `index` of `of`. Shares may count from 0 or from 1. */
  readonly shard?: { readonly index: number; readonly of: number };
  /** The URL of a Redis server, through which `hindsight worker` processes play the cells in place of those. */
  readonly redis?: string;
  /** Whether to play failed cells again. */
  readonly retry?: boolean;
  /** Seconds after which a run on this machine fails, in place of the experiment's `runLimit`. */
  readonly runLimit?: number;
  /** Whether the worst runs are played again at the end, to add their prefixes for a report's slider. The default is true. */
  readonly prefixes?: boolean;
  readonly warn?: Warn;
  /** Ends the sweep early. What it has stored by then is returned, and a later sweep goes on from there. */
  readonly signal?: AbortSignal;
  /** `latest` has the cells that have just been stored, and the highest ratio of any run so far. */
  onProgress?(
    done: number,
    total: number,
    latest: { readonly cells: readonly Cell[]; readonly ratio?: number },
  ): void;
}

function shareOf(shard: SweepOptions["shard"]): { first: number; stride: number; suffix: string } {
  if (!shard) return { first: 0, stride: 1, suffix: "" };
  const { index, of } = shard;
  if (!Number.isInteger(index) || !Number.isInteger(of) || of < 1 || index < 0 || index > of) {
    throw new InputError(
      `a shard is I/N with I from 1 to N, or from 0 to N − 1, got ${index}/${of}; N counts all shards, also when only some are run again`,
    );
  }
  const first = (index + of - 1) % of;
  return { first, stride: of, suffix: `-${first + 1}-of-${of}` };
}

async function playRounds(
  rounds: readonly number[][],
  executor: Executor,
  store: Store,
  onPlayed: (played: readonly Played[]) => void,
): Promise<void> {
  let [next, hasFailed] = [0, false];
  const feed = async (): Promise<void> => {
    try {
      while (next < rounds.length && !hasFailed) {
        const cells = rounds[next++];
        const played = await executor.play({ cells, worst: store.worst });
        if (hasFailed) return;
        store.add(played);
        onPlayed(played);
      }
    } catch (error) {
      hasFailed = true;
      throw error;
    }
  };
  try {
    await Promise.all(Array.from({ length: executor.width }, feed));
  } finally {
    await executor.close(!hasFailed);
  }
}

/** Plays the worst runs again whose pictures were damaged. Their results are stored already. */
async function redraw(store: Store, executor: Executor): Promise<void> {
  try {
    for (const cell of store.undrawn) store.addPictures(await executor.play({ cells: [cell], worst: [] }));
  } finally {
    await executor.close();
  }
}

/** Adds their prefixes to the worst runs' pictures. To do that for each run that is the worst for a while would slow a sweep. */
async function addPrefixes(store: Store, start: () => Executor, warn: Warn): Promise<void> {
  const plain = store
    .pictures(warn)
    .filter(({ drawing }) => !drawing.stages && drawing.run.requests <= SPARING.requests);
  if (plain.length === 0) return;
  const executor = start();
  try {
    for (const worst of plain) {
      const [{ drawing }] = await executor.play({ cells: [worst.cell], worst: [], drawn: worst.drawing });
      if (drawing?.stages) store.keep({ ...worst, drawing });
    }
  } finally {
    await executor.close();
  }
}

/** The same executor, whose tasks all fail as soon as the signal is aborted. */
function stoppable(executor: Executor, signal: AbortSignal | undefined): Executor {
  if (signal) setMaxListeners(0, signal);
  return { ...executor, play: (task) => unlessAborted(signal, executor.play(task)) };
}

const highestOf = (cells: readonly Cell[], before?: number): number | undefined =>
  cells.reduce((most, cell) => (cell.status === "ok" ? Math.max(most ?? 0, cell.ratio.lower) : most), before);

const defaultFolder = ({ experiment }: SweepPlan): string =>
  `results/${experiment.name.replace(/[^\p{L}\p{N}_-]+/gu, "-")}`;

/**
 * Plays the cells of an experiment file that its result folder does not have yet, and returns all that it then holds.
 *
 * @example
 * const { cells } = await runSweep("fits.ts", { out: "results/fits", jobs: 2 });
 */
export async function runSweep(
  file: string,
  options: SweepOptions = {},
): Promise<Results & { readonly folder: string }> {
  const { jobs = DEFAULT_JOBS, redis, retry, runLimit, signal, onProgress } = options;
  const warn = onceEach(options.warn ?? warnOnConsole);
  const { first, stride, suffix } = shareOf(options.shard);
  const plan = await loadPlan(file, warn);
  const folder = options.out ?? defaultFolder(plan);
  const store = new Store(folder, plan, suffix, warn);
  let ratio = highestOf(store.played);
  const alone = (): Executor => stoppable(onThisMachine(plan, 1, runLimit), signal);
  try {
    if (store.played.length > 0) await recheck(folder, store.played.splice(0), alone(), warn);
    if (store.undrawn.length > 0) await redraw(store, alone());
    const width = plan.variants.length;
    const isOpen = (cell: number): boolean =>
      !store.statuses.has(cell) || (retry === true && store.statuses.get(cell) === "failed");
    const rounds: number[][] = [];
    let [done, total] = [0, 0];
    for (let round = first; round * width < plan.manifest.cells; round += stride) {
      const cells = Array.from({ length: width }, (_, variant) => round * width + variant).filter(isOpen);
      if (cells.length > 0) rounds.push(cells);
      [done, total] = [done + width - cells.length, total + width];
    }
    const report = (played: readonly Played[]): void => {
      const cells = played.map(({ cell }) => cell);
      ratio = highestOf(cells, ratio);
      onProgress?.(done, total, { cells, ratio });
    };
    report([]);
    if (rounds.length > 0) {
      const executor =
        redis === undefined
          ? onThisMachine(plan, jobs, runLimit)
          : await (await import("./cluster/dispatch.js")).overRedis(plan, redis, warn);
      await playRounds(rounds, stoppable(executor, signal), store, (played) => {
        for (const { warnings = [] } of played) for (const message of warnings) warn(message);
        done += played.length;
        report(played);
      });
    }
    if (options.prefixes ?? true) await addPrefixes(store, alone, warn);
  } catch (error) {
    if (!(error instanceof Interrupted && signal?.aborted)) throw error;
  } finally {
    store.close();
  }
  return { ...readResults([folder], warn)[0], folder };
}
