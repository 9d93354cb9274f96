import type { Instance, Solved } from "../../simulator/problem.js";
import { runShortestFirst } from "../../support/srpt.js";
import { atMost } from "../../support/tolerance.js";
import { Total } from "../../support/total.js";
import type { DelayedClairvoyance, Sharing } from "./model.js";

/** SRPT, with each job in a group of its own. */
export function srptSharing({ requests }: Instance<DelayedClairvoyance>): Solved<DelayedClairvoyance> {
  const steps: (Sharing & { time: number })[] = [];
  const flow = new Total();
  let next = 0;
  runShortestFirst(requests, "remaining", (job, start, end, completes) => {
    const move = [];
    for (; next < requests.length && atMost(requests[next].release, start); next++)
      move.push({ job: next, to: next + 1 });
    steps.push({ time: start, move, shares: [{ group: job + 1, share: 1 }] });
    if (completes) flow.add(end - requests[job].release);
  });
  return { solution: steps, bound: flow.value, method: "SRPT" };
}
