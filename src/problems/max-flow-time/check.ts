import type { Instance } from "../../simulator/problem.js";
import { completionTimes, type Piece } from "../shared/scheduling/schedule.js";
import type { MaxFlowTime } from "./model.js";

export function checkLargestFlow(
  { setup: { speeds }, requests }: Instance<MaxFlowTime>,
  pieces: readonly Piece[],
): number {
  const ends = completionTimes(pieces, {
    jobs: requests.length,
    machines: speeds.length,
    preemptive: false,
    release: (job) => requests[job].release,
    duration: (job, machine) => requests[job].size / speeds[machine],
  });
  return requests.reduce((largest, { release }, job) => Math.max(largest, ends[job] - release), 0);
}
