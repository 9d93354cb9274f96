// The two moves that the lower bounds above 2 share. Each takes the `side`, 1 or −1, towards which it measures x.

import type { LineTsp, Situation } from "../../problems/line-tsp/model.js";
import type { Explain } from "../../simulator/adversary.js";
import type { Move } from "../../simulator/problem.js";

export type Part<Result = void> = Generator<Move<LineTsp>, Result, Situation>;

/** Waits for the first time t at which x falls to at + speed · t, for any of these lines. */
export function* fallsTo(side: number, ...lines: readonly { at: number; speed: number }[]): Part<number> {
  const position = lines.map(({ at, speed }) => ({ at: side * at, speed: side * speed }));
  return (yield { until: { position } }).time;
}

/** The server has just served a request on this side, and still owes one at −b. It is kept from that, at most so many times. */
export function* chase(
  rho: number,
  side: number,
  b: number,
  start: Situation,
  explain: Explain,
  most = Infinity,
): Part {
  for (let [now, sent] = [start, 1]; sent <= most; sent++) {
    if (side * now.position <= (rho - 2) * now.time)
      return explain("The server has taken so long that no further request is needed.");
    // The optimum serves −b first, and gets to the new request just as it is released, at time T.
    const T = yield* fallsTo(side, { at: 0, speed: rho - 2 });
    explain(
      "The chase: the server sets off for the end that it owes, and a request calls it back. The optimum gets there just at its release T.",
    );
    yield { release: T, position: side * (T - 2 * b) };
    if (T >= (3 * b) / (5 - 2 * rho))
      return explain("It is so late now that to go on and to turn back both cost ρT.");
    now = yield { until: { position: [-side * b, side * (T - 2 * b)] } };
    if (side * now.position < 0)
      return explain("The server has gone on to the old end first, which costs ρT.");
  }
}
