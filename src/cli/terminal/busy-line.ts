// A solver keeps this thread busy, so another one shows for how long it has been at work.

import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { codeFile } from "../../base/package.js";
import type { OptimumOptions } from "../../simulator/optimum.js";

/** The indexes of the shared numbers: what is going on, how many solvers have started, and the latest one's seconds. */
export const [STATE, SOLVERS, LIMIT] = [0, 1, 2];

/** While the state is `WRITING`, the other thread is busy with the line. */
export const [IDLE, SOLVING, WRITING, SHOWN] = [0, 1, 2, 3];

export const CLEAR_LINE = "\r\x1b[K";

/** A line on stderr for an optimum that takes more than a second, if that is a terminal. */
export function solverProgress(): OptimumOptions["onSolving"] {
  if (!process.stderr.isTTY) return undefined;
  const shared = new Int32Array(new SharedArrayBuffer(12));
  new Worker(codeFile("cli/terminal/worker.js"), { workerData: shared }).unref();
  const stop = (): void => {
    for (;;) {
      const state = Atomics.load(shared, STATE);
      if (state === WRITING || Atomics.compareExchange(shared, STATE, state, IDLE) !== state) continue;
      if (state === SHOWN) writeSync(2, CLEAR_LINE);
      return;
    }
  };
  return (seconds) => {
    shared[LIMIT] = seconds < 2 ** 31 ? Math.ceil(seconds) : 0;
    Atomics.add(shared, SOLVERS, 1);
    Atomics.store(shared, STATE, SOLVING);
    return stop;
  };
}
