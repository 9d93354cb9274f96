// What the thread runs that shows the progress of a run or a solver.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { ADMITTED, nameIn, POLICY, type Pulse, STEPS } from "../../simulator/pulse.js";
import { CLEAR_LINE, IDLE, LIMIT, REQUESTS, SHOWN, STATE, TASKS, WRITING } from "./busy-line.js";
import { Forecast } from "./forecast.js";

const BAR = 20;

/** In milliseconds. */
const TICK = 200;

const { shared, pulse, isTerminal }: { shared: Int32Array; pulse: Pulse; isTerminal?: boolean } = workerData;
let [task, since, forecast, cameAtOnce] = [-1, 0, new Forecast(0), false];

const barOf = (share: number): string => "█".repeat(Math.min(BAR, Math.round(BAR * share))).padEnd(BAR, "░");

function solverLine(seconds: number, limit: number): string {
  if (limit === 0) return `bounding the optimum: ${seconds} s`;
  return `${barOf(seconds / limit)} bounding the optimum: ${seconds} s of --time-limit ${limit}`;
}

/** Where all requests have come at once, the policy's decisions show how many it has dealt with. */
function requestsDone(seconds: number, requests: number): number {
  const [admitted, steps] = [ADMITTED, STEPS + POLICY].map((index) => Atomics.load(pulse.counts, index));
  cameAtOnce ||= admitted === requests && seconds < 1;
  return cameAtOnce ? Math.min(steps, requests) : admitted;
}

setInterval(() => {
  const [state, current, requests] = [STATE, TASKS, REQUESTS].map((index) => Atomics.load(shared, index));
  if (current !== task)
    [task, since, forecast, cameAtOnce] = [
      current,
      performance.now() - TICK / 2,
      new Forecast(requests),
      false,
    ];
  if (state === IDLE || Atomics.compareExchange(shared, STATE, state, WRITING) !== state) return;
  const elapsed = (performance.now() - since) / 1000;
  const [seconds, done] = [Math.floor(elapsed), requestsDone(elapsed, requests)];
  const [warning, isShown] = [forecast.note(elapsed, done), isTerminal && seconds >= 1];
  const line =
    requests > 0
      ? `${barOf(done / requests)} playing: ${done} of ${requests} requests, ${seconds} s`
      : solverLine(seconds, shared[LIMIT]);
  try {
    if (warning)
      writeSync(
        2,
        `${isShown ? CLEAR_LINE : ""}warning: policy ${JSON.stringify(nameIn(pulse, POLICY))} ${warning}\n`,
      );
    if (isShown) writeSync(2, CLEAR_LINE + line);
  } catch {
    // A terminal that is busy or gone does without.
  }
  Atomics.store(shared, STATE, isShown ? SHOWN : state);
}, TICK);
