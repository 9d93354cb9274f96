import { earlier, lostIn, noLater } from "../../../base/numbers/rounding.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import { noStarts, queuesOf, type Schedule, scheduleOf, type Traffic } from "./phases.js";

/** The work of one step. */
export const SEARCH_STEP = 10;

/**
 * Branch and bound, phase by phase. Packets of one size go in order of release, and so do those in one phase,
 * so a state is just how many of each size are sent. It stops at `bound`, which nothing can beat.
 */
export function searchSchedules(
  traffic: Traffic,
  known: Schedule,
  bound: number,
  turn: TimeSlice,
): { best: Schedule; proved: boolean } {
  const { cuts, times, lengths } = traffic;
  const queues = queuesOf(traffic).reverse();
  const sent = queues.map(() => 0);
  const horizon = cuts[cuts.length - 1];
  const starts = noStarts(traffic);
  /** The earliest phase that has been entered with each state. */
  const entered = new Map<string | number, number>();
  /** A state is a number with a digit for each size, as long as doubles can hold that. */
  const indexes = [1];
  for (const { length } of queues) indexes.push(indexes[indexes.length - 1] * (length + 1));
  const isNumbered = Number.isSafeInteger(indexes.at(-1));
  let state = 0;
  let best = known;
  let stopped = false;

  const visit = (from: number, now: number, lost: number, after: number, gain: number): void => {
    if (earlier(best.sent, gain)) best = scheduleOf(traffic, starts.slice());
    const key = isNumbered ? state : sent.join();
    const covered = entered.get(key) ?? Infinity;
    for (
      let phase = from, time = now, last = after;
      phase + 1 < cuts.length;
      time = cuts[++phase], last = -1
    ) {
      stopped ||= !turn.goesOn(SEARCH_STEP);
      if (stopped || !earlier(best.sent, Math.min(bound, gain + (horizon - time)))) return;
      // An earlier visit with this state has covered that phase and all later ones.
      if (phase > from && phase >= covered) return;
      if (phase === from + 1 && entered.size < 2e6) entered.set(key, phase);
      for (let index = 0; index < queues.length; index++) {
        const packet = queues[index][sent[index]];
        if (packet === undefined || packet < last) continue;
        const size = lengths[packet];
        const release = times[packet];
        const start = Math.max(time, release);
        const length = size + (start === now ? lost : 0);
        const end = start + length;
        if (!noLater(end, cuts[phase + 1])) continue;
        sent[index]++;
        state += indexes[index];
        starts[packet] = start;
        visit(phase, end, lostIn(start, length, end), packet, gain + size);
        starts[packet] = Infinity;
        state -= indexes[index];
        sent[index]--;
      }
    }
  };

  visit(0, 0, 0, -1, 0);
  return { best, proved: !stopped };
}
