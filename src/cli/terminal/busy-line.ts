// A long run or a solver keeps this thread busy, so another one shows how far it has got.

import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { codeFile } from "../../base/package.js";
import type { OptimumOptions } from "../../simulator/optimum.js";
import { ADMITTED, pulse } from "../../simulator/pulse.js";

/**
 * The indexes of the shared numbers: what is going on, how many tasks have started, and the latest one's seconds if it is a solver,
 * or its requests if it is a run.
 */
export const [STATE, TASKS, LIMIT, REQUESTS] = [0, 1, 2, 3];

/** While the state is `WRITING`, the other thread is busy with the line. */
export const [IDLE, BUSY, WRITING, SHOWN] = [0, 1, 2, 3];

export const CLEAR_LINE = "\r\x1b[K";

/** A run on fewer requests is not worth a thread. */
const LONG_INPUT = 500;

let shared: Int32Array | undefined;

/** Returns what ends the task. */
function begin(limit: number, requests: number): () => void {
  if (!shared) {
    shared = new Int32Array(new SharedArrayBuffer(16));
    const workerData = { shared, pulse, isTerminal: process.stderr.isTTY };
    new Worker(codeFile("cli/terminal/worker.js"), { workerData }).on("error", () => {}).unref();
  }
  const numbers = shared;
  numbers.set([limit, requests], LIMIT);
  Atomics.add(numbers, TASKS, 1);
  Atomics.store(numbers, STATE, BUSY);
  return () => {
    for (;;) {
      const state = Atomics.load(numbers, STATE);
      if (state === WRITING || Atomics.compareExchange(numbers, STATE, state, IDLE) !== state) continue;
      if (state === SHOWN) writeSync(2, CLEAR_LINE);
      return;
    }
  };
}

/** A line on stderr for an optimum that takes more than a second, if that is a terminal. */
export const solverProgress = (): OptimumOptions["onSolving"] =>
  process.stderr.isTTY ? (seconds) => begin(seconds < 2 ** 31 ? Math.ceil(seconds) : 0, 0) : undefined;

/** The same for a run on so many requests. One that is set to take minutes gets a warning, on a terminal or not. */
export function runProgress(requests: number): () => void {
  pulse.counts[ADMITTED] = 0;
  return requests < LONG_INPUT ? () => {} : begin(0, requests);
}
