import { noLater, Total } from "../../base/numbers/rounding.js";
import { InternalError } from "../../simulator/errors.js";
import type { Instance, Solved } from "../../simulator/problem.js";
import { runShortestFirst } from "../shared/scheduling/srpt.js";
import type { DelayedClairvoyance, Sharing } from "./model.js";
import { Processor } from "./processor.js";

const refuse = (rule: string): never => {
  throw new InternalError(rule);
};

/** SRPT, with each job in a group of its own. */
export function srptSharing({ requests }: Instance<DelayedClairvoyance>): Solved<DelayedClairvoyance> {
  const steps: (Sharing & { time: number })[] = [];
  const flow = new Total();
  // A step that came a hair before a completion would leave that job unfinished, so the processor says when each is.
  const processor = new Processor(1);
  let [next, ready] = [0, 0];
  runShortestFirst(requests, "remaining", (job, start, end, completes) => {
    const time = Math.max(start, ready);
    const move = [];
    processor.advance(time);
    for (; next < requests.length && noLater(requests[next].release, time); next++) {
      processor.add(requests[next].size, time);
      move.push({ job: next, to: next + 1 });
    }
    const step = { time, move, shares: [{ group: job + 1, share: 1 }] };
    processor.apply(step, time, refuse);
    steps.push(step);
    const completion = completes ? processor.nextEvent() : Infinity;
    ready = completion < Infinity ? completion : time;
    if (completes) flow.add(end - requests[job].release);
  });
  return { solution: steps, bound: flow.value, method: "SRPT" };
}
