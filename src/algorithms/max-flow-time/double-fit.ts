import { atMost, below, instant, noLater } from "../../base/numbers/rounding.js";
import { positive } from "../../modelling/fields.js";
import type { Job, MaxFlowTime } from "../../problems/max-flow-time/model.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { slowestFirst } from "./dispatcher.js";

/** Places an epoch's jobs, largest first, or finds that the guess is too small. */
function place(
  jobs: readonly Job[],
  speeds: readonly number[],
  order: readonly number[],
  loads: number[],
  guess: number,
): MaxFlowTime["decision"]["dispatch"] {
  const dispatch = [];
  for (const { id, size } of jobs.toSorted((a, b) => b.size - a.size)) {
    const isFastEnough = (machine: number): boolean => atMost(size / speeds[machine], guess);
    const machine =
      order.find((each) => below(loads[each], 3 * guess) && isFastEnough(each)) ??
      order.find((each) => atMost(loads[each] + size / speeds[each], 6 * guess) && isFastEnough(each));
    if (machine === undefined) return undefined;
    loads[machine] += size / speeds[machine];
    dispatch.push({ job: id, machine });
  }
  return dispatch;
}

// When a guess F fails, the epoch is stretched to three times the new guess 1.5 F. By its end a load of 6 F has shrunk to
// one new guess, so that no older load needs to be ignored and no job's flow time exceeds nine guesses.
export const doubleFit = definePolicy(maxFlowTime, {
  name: "double-fit",
  summary:
    "Collects jobs for three guesses of the optimum, then places them largest first, up to a load of three and then of six. Its epochs count from time 0",
  citation: "Bansal and Cloostermans 2015",
  basis: "reconstructed",
  shiftInvariant: false,
  params: { guess: positive.optional() },
  create({ setup: { speeds }, params }) {
    const order = slowestFirst(speeds);
    const fastest = speeds[order[order.length - 1]];
    let [guess, start] = [params.guess ?? 0, 0];
    let held: Job[] = [];
    return ({ time, arrivals, load }) => {
      // Epochs are half-open, so what arrives now waits for the next one.
      let dispatch: MaxFlowTime["decision"]["dispatch"];
      while (held.length > 0 && noLater(start + 3 * guess, time)) {
        dispatch = place(
          held,
          speeds,
          order,
          speeds.map((_, machine) => load(machine)),
          guess,
        );
        if (dispatch) [held, start] = [[], time];
        else guess *= 1.5;
      }
      if (held.length + arrivals.length === 0) return { dispatch };
      // An epoch must be long enough for the clock to tell its ends apart.
      guess = Math.max(guess || arrivals[0].size / fastest, 2 * instant(time));
      if (held.length === 0) start = time - ((time - start) % (3 * guess));
      if (noLater(start + 3 * guess, time)) start = time;
      for (const job of arrivals) held.push(job);
      return { dispatch, wakeAt: start + 3 * guess };
    };
  },
});
