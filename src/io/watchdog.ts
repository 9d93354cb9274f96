// What the thread runs that names a user's code when it has not returned for long.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { AT_WORK, LOADING, NOBODY, nameIn, POLICY, type Pulse, STEPS, TURNS } from "../simulator/pulse.js";

const PATIENCE_SECONDS = 5;

const pulse: Pulse = workerData;
const named = new Set<string>();
let [turn, seconds] = [-1, 0];

setInterval(() => {
  const [role, current] = [AT_WORK, TURNS].map((index) => Atomics.load(pulse.counts, index));
  [turn, seconds] = [current, current === turn && role !== NOBODY ? seconds + 1 : 0];
  const name = JSON.stringify(nameIn(pulse, role));
  if (seconds !== PATIENCE_SECONDS || named.has(name)) return;
  named.add(name);
  const step = Math.max(1, Atomics.load(pulse.counts, STEPS + role));
  const message =
    role === LOADING
      ? `the file ${name} has been loading for ${seconds} s; Ctrl-C ends it`
      : `${role === POLICY ? "policy" : "adversary"} ${name} has been silent for ${seconds} s in step ${step}; Ctrl-C ends it, and --run-limit SECONDS would`;
  // The console of a thread prints through its parent, which is the one that is busy.
  writeSync(2, `warning: ${message}\n`);
}, 1000);
