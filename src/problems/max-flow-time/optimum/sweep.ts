import { sortBy } from "../../../base/structures/lists.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import type { Task } from "../../shared/scheduling/srpt.js";

/** The machine of a job, and those of the jobs before it. */
interface Choice {
  readonly machine: number;
  readonly before: Choice | undefined;
}

interface State {
  /** The time that each machine still needs. */
  readonly loads: number[];
  readonly flow: number;
  readonly last: Choice | undefined;
}

export type Swept =
  | { readonly machines: number[]; readonly flow: number }
  /** No state got past the job `stuckAt`. If none was dropped for lack of width, no schedule has a flow time below `bound`. */
  | { readonly stuckAt: number; readonly bound: number | undefined };

/** The states that no other beats on every machine, those with the least work first, as far as there is room. */
function frontOf(
  states: readonly State[],
  speeds: readonly number[],
  width: number,
  turn: TimeSlice,
): { front: State[]; isWhole: boolean } {
  const entries = states.map((state) => {
    // Machines of one speed are alike, so their loads are compared in order.
    const loads = [...state.loads];
    let work = 0;
    for (let at = 0; at < loads.length; at++) {
      const load = loads[at];
      let index = at;
      for (; index > 0 && speeds[index - 1] === speeds[at] && loads[index - 1] > load; index--)
        loads[index] = loads[index - 1];
      loads[index] = load;
      work += load * speeds[at];
    }
    return { state, loads, work };
  });
  const kept: typeof entries = [];
  for (const entry of sortBy(entries, ({ work }) => work)) {
    const isBeaten = kept.some(({ loads }) => {
      for (let at = 0; at < loads.length; at++) if (loads[at] > entry.loads[at]) return false;
      return true;
    });
    const goesOn = turn.goesOn(10 + 3 * speeds.length + kept.length / 2);
    if ((!isBeaten && kept.length === width) || !goesOn)
      return { front: kept.map(({ state }) => state), isWhole: false };
    if (!isBeaten) kept.push(entry);
  }
  return { front: kept.map(({ state }) => state), isWhole: true };
}

/**
 * Looks for machines that keep every flow time below `limit`, by dynamic programming over their loads, job by job, with at most `width`
 * states. Undefined if the turn ends first.
 */
export function sweep(
  jobs: readonly Task[],
  speeds: readonly number[],
  limit: number,
  width: number,
  turn: TimeSlice,
): Swept | undefined {
  const order = sortBy([...speeds.keys()], (machine) => speeds[machine]);
  const rising = order.map((machine) => speeds[machine]);
  let states: State[] = [{ loads: speeds.map(() => 0), flow: 0, last: undefined }];
  let leastRefused = Infinity;
  let isWhole = true;
  for (const [job, { release, size }] of jobs.entries()) {
    const passed = job > 0 ? release - jobs[job - 1].release : 0;
    const next: State[] = [];
    for (const { loads: before, flow, last } of states) {
      const loads = before.map((load) => Math.max(0, load - passed));
      for (let at = 0; at < loads.length; at++) {
        if (rising[at - 1] === rising[at] && loads[at - 1] === loads[at]) continue;
        const own = loads[at] + size / rising[at];
        if (own >= limit) leastRefused = Math.min(leastRefused, own);
        else
          next.push({
            loads: loads.with(at, own),
            flow: Math.max(flow, own),
            last: { machine: order[at], before: last },
          });
      }
      if (!turn.goesOn(10 + loads.length * (5 + loads.length / 4))) return undefined;
    }
    if (next.length === 0) return { stuckAt: job, bound: isWhole ? leastRefused : undefined };
    const kept = frontOf(next, rising, width, turn);
    if (turn.progress >= 1) return undefined;
    states = kept.front;
    isWhole &&= kept.isWhole;
  }
  const { flow, last } = states.reduce((a, b) => (b.flow < a.flow ? b : a));
  const machines: number[] = [];
  for (let choice = last; choice; choice = choice.before) machines.push(choice.machine);
  return { machines: machines.reverse(), flow };
}
