// A request to visit is a ride of length 0, so the moves of a construction for TSP carry over.

import { slack } from "../../base/numbers/rounding.js";
import type { DialARide, RideSituation } from "../../problems/dial-a-ride/model.js";
import type { LineTsp, Situation } from "../../problems/line-tsp/model.js";
import type { Move } from "../../simulator/problem.js";

/** A server handles a load in a decision, and an adversary that has seen that can release only later. */
export const justAfter = (time: number): number => time + slack(time);

function asSituation({ time, position, waiting, carried }: RideSituation): Situation {
  return {
    time,
    position,
    unserved: [...waiting, ...carried].map(({ id, release, to }) => ({ id, release, position: to })),
  };
}

/** This server may pass a request without serving it. So a wait for one of several requests lasts until it has. */
function waitOf(until: LineTsp["until"], last: Situation | undefined): DialARide["until"] {
  if (typeof until !== "object") return until;
  if ("when" in until) return { ...until, when: (seen) => until.when(asSituation(seen)) };
  const places: readonly unknown[] = Array.isArray(until.position) ? until.position : [];
  const owed = ({ unserved }: Situation): number =>
    unserved.filter(({ position }) => places.includes(position)).length;
  const before = last ? owed(last) : 0;
  return before > 0 ? { when: (seen) => owed(asSituation(seen)) < before, by: until.by } : until;
}

export function* asRides<Result>(
  play: Generator<Move<LineTsp>, Result, Situation>,
): Generator<Move<DialARide>, Result, RideSituation> {
  let last: Situation | undefined;
  let earliest = 0;
  for (let next = play.next(); ; next = play.next(last)) {
    if (next.done) return next.value;
    const move = next.value as Exclude<Move<LineTsp>, { reveal: never }>;
    if ("until" in move) {
      const until = waitOf(move.until, last);
      last = asSituation(yield { until });
      if (typeof until === "object" && "when" in until) earliest = justAfter(last.time);
    } else
      last = asSituation(
        yield { release: Math.max(move.release, earliest), from: move.position, to: move.position },
      );
  }
}
