import type { RunningScriptOptions, Script } from "node:vm";
import { Interrupted, RuleViolation } from "./errors.js";
import {
  ADVERSARY,
  AT_WORK,
  endTurn,
  isWatched,
  nameIn,
  POLICY,
  pulse,
  STEPS,
  watchUnseeded,
} from "./pulse.js";

/** A run was stopped for taking too long. It names the player whose turn it was. */
export class OverTime extends RuleViolation {}

const GUARDED = Symbol.for("hindsight.guarded");
/** Short runs share a timer for so many seconds, as setting one takes longer than such a run. */
const SLICE = 0.05;

let guard: Script | undefined;
let limit: number | undefined;
let isTimed = false;
let deadline = Infinity;

/** The seconds after which the code that is running will be stopped. */
export const secondsToLimit = (): number => Math.max(0, deadline - performance.now()) / 1000;

/** Sets the seconds that any run on this thread may take. */
export function limitRuns(seconds: number | undefined): void {
  limit = seconds;
}

export const runLimit = (): number | undefined => limit;

/** Runs synchronous code as a script, as only that can be broken into, by a timeout or by Ctrl-C. It needs Node. */
function asScript<T>(work: () => T, options: RunningScriptOptions): T {
  guard ??= new (process.getBuiltinModule("node:vm").Script)(
    `globalThis[Symbol.for("${GUARDED.description}")]()`,
  );
  Object.assign(globalThis, { [GUARDED]: work });
  return guard.runInThisContext({ ...options, displayErrors: false });
}

/** Runs synchronous code. Where the program has taken Ctrl-C over, that would wait for it, so it breaks in and throws `Interrupted`. */
export function unlessInterrupted<T>(work: () => T): T {
  if (process.listenerCount("SIGINT") === 0) return work();
  const [wasTimed, outer] = [isTimed, deadline];
  try {
    return asScript(work, { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    [isTimed, deadline] = [wasTimed, outer];
    endTurn();
    process.emit("SIGINT", "SIGINT");
    throw new Interrupted("interrupted");
  }
}

/** Runs synchronous code, and stops it if it takes too long. */
export function within<T>(seconds: number, work: () => T, grace = 0): T {
  // Code that is stopped gets no chance to tidy up, so that is done out here.
  const [wasTimed, outer, unwatch] = [isTimed, deadline, watchUnseeded()];
  [isTimed, deadline] = [true, Math.min(outer, performance.now() + 1000 * (seconds + grace))];
  try {
    return asScript(work, { timeout: Math.ceil(1000 * (seconds + grace)) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    const role = pulse.counts[AT_WORK] === ADVERSARY || nameIn(pulse, POLICY) === "" ? ADVERSARY : POLICY;
    const [culprit, step] = [role === POLICY ? "policy" : "adversary", pulse.counts[STEPS + role]] as const;
    throw new OverTime(
      culprit,
      nameIn(pulse, role),
      Math.max(step, 1),
      `the run took more than ${seconds} s, which is the run limit`,
    );
  } finally {
    [isTimed, deadline] = [wasTimed, outer];
    unwatch();
    endTurn();
  }
}

/** Runs code that gives players their turns: within the limit if there is one, and with an eye on `Math.random`. */
export function supervised<T>(work: () => T): T {
  if (limit !== undefined && !isTimed) return within(limit, work);
  const unwatch = isWatched() ? undefined : watchUnseeded();
  try {
    return work();
  } finally {
    unwatch?.();
    endTurn();
  }
}

/** Repeats a short step, each time within the limit, for as long as `goesOn` holds. */
export function repeatSupervised(goesOn: () => boolean, step: () => void, seconds = limit): void {
  const slice = (): void => {
    const end = performance.now() + 1000 * SLICE;
    do step();
    while (goesOn() && (seconds === undefined || performance.now() < end));
  };
  while (goesOn()) {
    if (seconds === undefined) supervised(slice);
    else within(seconds, slice, SLICE);
  }
}
