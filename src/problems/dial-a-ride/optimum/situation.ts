import type { DialARide, Handling, Stop } from "../model.js";

/** A load that is still to be delivered. */
export interface Load {
  readonly id: number;
  readonly release: number;
  /** Where it lies. This means nothing while it is aboard. */
  readonly at: number;
  readonly to: number;
  readonly aboard: boolean;
}

/** What is left to do, and from where and when. */
export interface Situation {
  readonly time: number;
  readonly position: number;
  readonly loads: readonly Load[];
}

export type Rules = DialARide["setup"];

/** One step of a schedule: go to a position, wait for the load if need be, and handle it. */
export type Call = Handling & { readonly position: number };

const withReturn = (calls: readonly Call[], closed: boolean): readonly (Call | { position: number })[] =>
  closed ? [...calls, { position: 0 }] : calls;

/** When each call is made, as early as possible. */
function timesOf(
  { time: start, position: origin, loads }: Situation,
  calls: ReturnType<typeof withReturn>,
): number[] {
  const releases = new Map<number, number>();
  for (const { id, release } of loads) releases.set(id, release);
  let [time, here] = [start, origin];
  return calls.map((call) => {
    time = Math.max(
      time + Math.abs(call.position - here),
      "pickUp" in call ? (releases.get(call.pickUp) as number) : 0,
    );
    here = call.position;
    return time;
  });
}

/** The calls with their times, and the way home if there is one. */
export function timetable(situation: Situation, calls: readonly Call[], closed: boolean): Stop[] {
  const all = withReturn(calls, closed);
  return timesOf(situation, all).map((time, index) => ({ time, ...all[index] }));
}

export function makespanOf(situation: Situation, calls: readonly Call[], closed: boolean): number {
  return timesOf(situation, withReturn(calls, closed)).at(-1) ?? situation.time;
}
