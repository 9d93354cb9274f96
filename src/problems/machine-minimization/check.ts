import { slack } from "../../base/numbers/rounding.js";
import { Infeasible } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { completionTimes, type Piece } from "../shared/scheduling/schedule.js";
import type { MachineMinimization } from "./model.js";

export function checkDeadlines(
  { requests }: Instance<MachineMinimization>,
  pieces: readonly Piece[],
): number {
  const ends = completionTimes(pieces, {
    jobs: requests.length,
    machines: Infinity,
    preemptive: true,
    migratory: true,
    release: (job) => requests[job].release,
    duration: (job) => requests[job].size,
  });
  const late = requests.findIndex(({ deadline }, job) => deadline + slack(deadline) < ends[job]);
  if (late >= 0) throw new Infeasible(`job ${late} ends at ${ends[late]}, after its deadline`);
  return new Set(pieces.map(({ machine }) => machine)).size;
}
