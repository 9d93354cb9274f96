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

/** The calls with their times, each as early as possible, and the way home if there is one. */
export function timetable(
  { time: start, position: origin, loads }: Situation,
  calls: readonly Call[],
  closed: boolean,
): Stop[] {
  const releases = new Map(loads.map(({ id, release }) => [id, release]));
  const stops: Stop[] = [];
  let [time, here] = [start, origin];
  for (const call of closed ? [...calls, { position: 0 }] : calls) {
    time = Math.max(
      time + Math.abs(call.position - here),
      "pickUp" in call ? (releases.get(call.pickUp) as number) : 0,
    );
    here = call.position;
    stops.push({ time, ...call });
  }
  return stops;
}

export function makespanOf(situation: Situation, calls: readonly Call[], closed: boolean): number {
  return timetable(situation, calls, closed).at(-1)?.time ?? situation.time;
}
