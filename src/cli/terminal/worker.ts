// What the thread runs that shows a solver's progress.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { CLEAR_LINE, IDLE, LIMIT, SHOWN, SOLVERS, STATE, WRITING } from "./solver-progress.js";

const BAR = 20;

const shared: Int32Array = workerData;
let [solver, since] = [-1, 0];

function lineFor(seconds: number, limit: number): string {
  if (limit === 0) return `bounding the optimum: ${seconds} s`;
  const bar = "█".repeat(Math.min(BAR, Math.round((BAR * seconds) / limit))).padEnd(BAR, "░");
  return `${bar} bounding the optimum: ${seconds} s of --time-limit ${limit}`;
}

setInterval(() => {
  const [state, current] = [STATE, SOLVERS].map((index) => Atomics.load(shared, index));
  if (current !== solver) [solver, since] = [current, performance.now()];
  const seconds = Math.floor((performance.now() - since) / 1000);
  if (state === IDLE || seconds < 1 || Atomics.compareExchange(shared, STATE, state, WRITING) !== state)
    return;
  try {
    writeSync(2, CLEAR_LINE + lineFor(seconds, shared[LIMIT]));
  } catch {
    // A terminal that is busy or gone does without.
  }
  Atomics.store(shared, STATE, SHOWN);
}, 200);
