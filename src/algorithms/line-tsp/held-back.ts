import TinyQueue from "tinyqueue";
import { noLater } from "../../base/numbers/rounding.js";
import type { LineRequest, TspView, Visit } from "../../problems/line-tsp/model.js";

export const distance = ({ position }: LineRequest): number => Math.abs(position);

/** No server is at a request before it can get there, so its release may be put off until then. */
export const start = (request: LineRequest): number => Math.max(request.release, distance(request));

/** Shows a policy each request only at its `start`. The optimum is the same, and the analysis simpler. */
export function heldBack(): (view: TspView) => { due: Visit[]; wakeAt: number | undefined } {
  const waiting = new TinyQueue<Visit>([], (a, b) => start(a) - start(b) || a.id - b.id);
  return ({ time, arrivals }) => {
    for (const request of arrivals) waiting.push(request);
    const due: Visit[] = [];
    while (waiting.length > 0 && noLater(start(waiting.peek() as Visit), time))
      due.push(waiting.pop() as Visit);
    const next = waiting.peek();
    return { due, wakeAt: next && start(next) };
  };
}
