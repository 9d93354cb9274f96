import { lostIn, noLater, slack, sumOf } from "../../../base/numbers/rounding.js";
import { sortBy } from "../../../base/structures/lists.js";
import { createRandom } from "../../../simulator/random.js";
import type { TimeSlice } from "../../shared/optimizing/rounds.js";
import { noStarts, queuesOf, type Schedule, scheduleOf, type Traffic } from "./phases.js";

/** Of states that promise about the same, the one that has sent more goes first. */
const TIE = 1e-3;

/** The last packet of a schedule under way. */
interface Sending {
  readonly packet: number;
  readonly start: number;
  readonly before: Sending | undefined;
}

/** How many packets of each size are sent: those of `counts`, and one more of the size `added`, unless that is −1. */
interface State {
  counts: readonly number[];
  added: number;
  readonly hash: number;
  readonly sent: number;
  /** The size sent, plus the prices of the packets that are not. */
  readonly wealth: number;
  /** When the channel is free, and what rounding took from that. */
  time: number;
  lost: number;
  last: Sending | undefined;
}

const countIn = ({ counts, added }: State, kind: number): number => counts[kind] + (kind === added ? 1 : 0);

/** States, each once, with the soonest time at which it is reached. */
class States {
  readonly all: State[] = [];
  private readonly byHash = new Map<number, State>();

  add(state: State): void {
    const twin = this.byHash.get(state.hash);
    if (!twin?.counts.every((_, kind) => countIn(twin, kind) === countIn(state, kind))) {
      this.byHash.set(state.hash, state);
      this.all.push(state);
    } else if (state.time < twin.time) {
      twin.time = state.time;
      twin.lost = state.lost;
      twin.last = state.last;
    }
  }
}

/** What prices prove: the share of its size that each packet costs, and the most that each phase gains at that. */
interface Outlook {
  readonly prices: Float64Array;
  readonly gains: Float64Array;
}

/**
 * Dynamic programming over the states, packet by packet, which keeps only the `width` of them that can lead farthest. It drops those
 * that cannot reach `wanted`. No schedule sends `wanted` or more but for the best that it returns, and those that send at most `missed`.
 * Undefined if the turn ends first.
 */
export function beamSearch(
  traffic: Traffic,
  { prices, gains }: Outlook,
  wanted: number,
  width: number,
  turn: TimeSlice,
): { best: Schedule | undefined; missed: number } | undefined {
  const { cuts, times, lengths, sizes } = traffic;
  const queues = queuesOf(traffic);
  const random = createRandom(1, "states");
  const hashes = sizes.map(() => random.int(0, 2 ** 30 - 1));
  const toCome = new Float64Array(cuts.length);
  for (let phase = gains.length - 1; phase >= 0; phase--) toCome[phase] = toCome[phase + 1] + gains[phase];
  const wealth = sumOf(times.keys(), (packet) => prices[packet] * lengths[packet]);
  const margin = 1e-9 * (wealth + toCome[0]);
  let missed = -Infinity;
  const mostPromising = (
    states: readonly State[],
    reach: (state: State) => number,
    rank = reach,
  ): State[] => {
    const hopeful = states.filter((state) => reach(state) + margin >= wanted);
    if (hopeful.length <= width) return hopeful;
    sortBy(hopeful, (state) => -rank(state));
    for (let at = width; at < hopeful.length; at++) missed = Math.max(missed, reach(hopeful[at]) + margin);
    return hopeful.slice(0, width);
  };

  let states: State[] = [
    { counts: sizes.map(() => 0), added: -1, hash: 0, sent: 0, wealth, time: 0, lost: 0, last: undefined },
  ];
  for (let phase = 0; phase < gains.length && states.length > 0; phase++) {
    const end = cuts[phase + 1];
    const richest = states.reduce((most, state) => Math.max(most, state.wealth), 0);
    const byTime = (state: State): number =>
      state.wealth + (end + slack(end) - state.time) + toCome[phase + 1];
    // To send one more packet never hurts, so a phase is left only when none fits.
    const full = new States();
    for (const state of states) {
      state.time = cuts[phase];
      state.lost = 0;
    }
    while (states.length > 0) {
      const longer = new States();
      for (const state of states) {
        if (state.added >= 0) state.counts = state.counts.with(state.added, countIn(state, state.added));
        state.added = -1;
        let isFull = true;
        let kind = 0;
        for (; kind < sizes.length && noLater(state.time + (sizes[kind] + state.lost), end); kind++) {
          const packet = queues[kind][state.counts[kind]];
          if (packet === undefined) continue;
          const start = Math.max(state.time, times[packet]);
          const length = sizes[kind] + (start === state.time ? state.lost : 0);
          if (!noLater(start + length, end)) continue;
          isFull = false;
          longer.add({
            counts: state.counts,
            added: kind,
            hash: (state.hash + hashes[kind]) & (2 ** 30 - 1),
            sent: state.sent + sizes[kind],
            wealth: state.wealth + sizes[kind] * (1 - prices[packet]),
            time: start + length,
            lost: lostIn(start, length, start + length),
            last: { packet, start, before: state.last },
          });
        }
        if (isFull) full.add(state);
        if (!turn.goesOn(15 + 10 * kind + sizes.length / 4)) return undefined;
      }
      states = mostPromising(longer.all, (state) => Math.min(byTime(state), richest + toCome[phase]), byTime);
    }
    states = mostPromising(
      full.all,
      (state) => state.wealth + toCome[phase + 1],
      (state) => state.wealth + TIE * state.sent,
    );
  }
  if (states.length === 0) return { best: undefined, missed };
  const starts = noStarts(traffic);
  for (let { last } = states.reduce((a, b) => (b.sent > a.sent ? b : a)); last; last = last.before)
    starts[last.packet] = last.start;
  return { best: scheduleOf(traffic, starts), missed };
}
