import type { DialARide, Ride, Step } from "../../problems/dial-a-ride/model.js";
import { planCalls } from "../../problems/dial-a-ride/optimum/index.js";
import { makespanOf } from "../../problems/dial-a-ride/optimum/situation.js";

export interface Cargo {
  readonly position: number;
  readonly waiting: readonly Ride[];
  readonly carried: readonly Ride[];
}

/** A shortest schedule for all undelivered loads. For more than about eight, it is a heuristic one. */
export function shortestSchedule(
  { position, waiting, carried }: Cargo,
  setup: DialARide["setup"],
): { route: Step[]; length: number } {
  const asLoad =
    (aboard: boolean) =>
    ({ id, at, to }: Ride) => ({ id, release: 0, at, to, aboard });
  const situation = {
    time: 0,
    position,
    loads: [...carried.map(asLoad(true)), ...waiting.map(asLoad(false))],
  };
  const calls = planCalls(situation, setup);
  const route = calls.flatMap(({ position: place, ...handling }): Step[] => [place, handling]);
  return { route: setup.closed ? [...route, 0] : route, length: makespanOf(situation, calls, setup.closed) };
}
