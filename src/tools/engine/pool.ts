import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { runLimit } from "../../simulator/run-limit.js";

export const DEFAULT_JOBS = availableParallelism();

/** Worker threads that run a module's default export, and see the same arguments as this thread. */
export function createPool<Task, Result>(
  module: URL,
  threads: number,
  workerData: object,
): Piscina<Task, Result> {
  return new Piscina({
    filename: module.href,
    minThreads: threads,
    maxThreads: threads,
    workerData: { ...workerData, runLimit: runLimit() },
    argv: process.argv.slice(2),
    // The workers install the loader for users' files themselves, whichever one this process was started with.
    execArgv: [],
  });
}

/** How a thread has died, if that is what a task failed of. */
export function deathIn(error: unknown): string | undefined {
  const { code, message = "" } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return "a thread ran out of memory";
  const [, status] = /^worker exited with code: (\d+)/.exec(message) ?? [];
  return status && `a thread exited with code ${status}`;
}
