import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Piscina } from "piscina";
import { codeFile } from "../../base/package.js";
import type { Warn } from "../../simulator/instance.js";
import { limitRuns, runLimit } from "../../simulator/run-limit.js";
import { type Carried, carry, unpack } from "./carry.js";

export const DEFAULT_JOBS = availableParallelism();

/** Once the work is told to stop, each of its remaining steps gets this long. */
export const GRACE_MS = 2000;

/** A task has no result, as its thread has died, or did not stop when it was told to. */
export class Abandoned extends Error {}

/** Does one task. Its result must depend on nothing but the task, so that it is the same on any thread. */
export type Performer<Task, Result> = (task: Task, isStopped: () => boolean) => Result | Promise<Result>;

export interface PoolOptions<Task, Result> {
  /** Does the tasks on this thread, one at a time, where there are no `threads`. */
  readonly here: Performer<Task, Result>;
  /** How many threads to start, the file whose default export they run, which `serve` makes, and what they load it from. */
  readonly threads?: { readonly count: number; readonly file: string; readonly data: object };
  isStopped?(): boolean;
  /** Told when a thread dies. The others then stop, and get their time to hand in what they have. */
  readonly warn?: Warn;
}

/** How a thread has died, if that is what a task failed of. */
function deathIn(error: unknown): string | undefined {
  const { code, message = "" } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return "a thread ran out of memory";
  const [, status] = /^worker exited with code: (\d+)/.exec(message) ?? [];
  return status && `a thread exited with code ${status}`;
}

/** Does a tool's tasks, on worker threads or on this one. The threads start with the first task, and end with `close`. */
export class WorkerPool<Task, Result> {
  /** How many tasks to keep under way. */
  readonly width: number;
  /** How a thread has died, if one has. */
  death?: string;
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  /** For each task that is under way, what gives it up. */
  private readonly pending = new Set<(error: unknown) => void>();
  private queue: Promise<unknown> = Promise.resolve();
  private piscina?: Piscina<Task, Carried<Result>>;
  private watch?: NodeJS.Timeout;
  private stoppedAt?: number;

  constructor(private readonly options: PoolOptions<Task, Result>) {
    this.width = (options.threads?.count ?? 0) + 1;
  }

  readonly isStopped = (): boolean => this.death !== undefined || (this.options.isStopped?.() ?? false);

  /** It throws `Abandoned` for a task that is lost. */
  perform(task: Task): Promise<Result> {
    const { here, threads } = this.options;
    if (!threads) {
      // The pause lets a signal through.
      const result = this.queue.then(async () => here(await setImmediate(task), this.isStopped));
      this.queue = result;
      return result;
    }
    return new Promise<Carried<Result>>((resolve, reject) => {
      this.pending.add(reject);
      this.started(threads)
        .run(task)
        .then(
          (carried) => resolve(carried),
          (error) => this.mourn(error, reject),
        )
        .finally(() => this.death ?? this.pending.delete(reject));
    }).then(unpack);
  }

  async close(): Promise<void> {
    clearInterval(this.watch);
    await this.piscina?.destroy();
  }

  private started({
    count,
    file,
    data,
  }: NonNullable<PoolOptions<Task, Result>["threads"]>): Piscina<Task, Carried<Result>> {
    this.passOnStop();
    this.watch ??= setInterval(() => this.passOnStop(), 50);
    this.piscina ??= new Piscina({
      filename: codeFile(file).href,
      minThreads: count,
      maxThreads: count,
      workerData: { data, stop: this.stop, runLimit: runLimit() },
      argv: process.argv.slice(2),
      // The workers install the loader for users' files themselves, whichever one this process was started with.
      execArgv: [],
    });
    return this.piscina;
  }

  private passOnStop(): void {
    if (!this.isStopped()) return;
    Atomics.store(this.stop, 0, 1);
    this.stoppedAt ??= performance.now();
    if (performance.now() < this.stoppedAt + GRACE_MS) return;
    for (const giveUp of this.pending) giveUp(new Abandoned(this.death ?? "a thread did not stop"));
  }

  private mourn(error: unknown, reject: (error: unknown) => void): void {
    const death = deathIn(error);
    if (!death) reject(error);
    else if (!this.death) this.options.warn?.(`${death}, so the search ends with the best that it has found`);
    this.death ??= death;
  }
}

/** The default export of a pool's file. `load` is called once in each thread, with the pool's `data`. */
export function serve<Data, Task, Result>(
  load: (data: Data) => Promise<Performer<Task, Result>>,
): (task: Task) => Promise<Carried<Result>> {
  const { data, stop, runLimit: seconds } = Piscina.workerData;
  limitRuns(seconds);
  let loaded: ReturnType<typeof load> | undefined;
  return (task) =>
    carry(async () => {
      loaded ??= load(data);
      return (await loaded)(task, () => Atomics.load(stop as Int32Array, 0) === 1);
    });
}
