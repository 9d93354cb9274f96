import { atMost, instant, noLater } from "../../base/numbers/rounding.js";
import { sortBy } from "../../base/structures/lists.js";
import type { Job, MaxFlowTime } from "../../problems/max-flow-time/model.js";
import type { Decide } from "../../simulator/problem.js";
import { slowestFirst } from "./dispatcher.js";

export interface EpochRule {
  /** The length of an epoch, in guesses of the optimum. */
  readonly length: number;
  /** The factor by which a guess grows when a job finds no machine. The epoch is stretched with it. */
  readonly growth: number;
  /** The tests of a machine's load, in turn. The slowest machine that passes one, and runs the job within a guess, takes the job. */
  readonly tests: readonly ((load: number, duration: number, guess: number) => boolean)[];
}

/** Holds the jobs of each epoch until its end, and then places them, largest first. Epochs count from time 0. */
export function inEpochs(speeds: readonly number[], rule: EpochRule, firstGuess = 0): Decide<MaxFlowTime> {
  const order = slowestFirst(speeds);
  const fastest = speeds[order[order.length - 1]];
  let [guess, start] = [firstGuess, 0];
  let held: Job[] = [];

  function machineFor(size: number, loads: readonly number[]): number | undefined {
    for (const passes of rule.tests) {
      const machine = order.find(
        (each) => passes(loads[each], size / speeds[each], guess) && atMost(size / speeds[each], guess),
      );
      if (machine !== undefined) return machine;
    }
    return undefined;
  }

  /** Undefined if the guess is too small. */
  function place(loads: number[]): MaxFlowTime["decision"]["dispatch"] {
    const dispatch = [];
    for (const { id, size } of sortBy(held, (job) => -job.size)) {
      const machine = machineFor(size, loads);
      if (machine === undefined) return undefined;
      loads[machine] += size / speeds[machine];
      dispatch.push({ job: id, machine });
    }
    return dispatch;
  }

  return ({ time, arrivals, load }) => {
    // Epochs are half-open, so what arrives now waits for the next one.
    let dispatch: MaxFlowTime["decision"]["dispatch"];
    while (held.length > 0 && noLater(start + rule.length * guess, time)) {
      dispatch = place(speeds.map((_, machine) => load(machine)));
      if (dispatch) [held, start] = [[], time];
      else guess *= rule.growth;
    }
    if (held.length + arrivals.length === 0) return { dispatch };
    // An epoch must be long enough for the clock to tell its ends apart.
    guess = Math.max(guess || arrivals[0].size / fastest, 2 * instant(time));
    if (held.length === 0) start = time - ((time - start) % (rule.length * guess));
    if (noLater(start + rule.length * guess, time)) start = time;
    for (const job of arrivals) held.push(job);
    return { dispatch, wakeAt: start + rule.length * guess };
  };
}
