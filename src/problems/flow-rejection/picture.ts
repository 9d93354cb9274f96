import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { bySize, drawPieces, endsOf } from "../shared/scheduling/machine-picture.js";
import type { FlowRejection } from "./model.js";

export function drawSchedule(
  { requests }: Instance<FlowRejection>,
  { pieces, rejected = [] }: FlowRejection["solution"],
): Lanes {
  const lost = new Map(rejected.map(({ job, time }) => [job, time]));
  const ends = endsOf(pieces);
  const schedule = drawPieces(
    pieces,
    bySize(requests.map(({ sizes }) => sizes.reduce((a, b) => Math.min(a, b)))),
  );
  return {
    ...schedule,
    bars: schedule.bars.map((bar) => (lost.has(bar.request) ? { ...bar, hollow: true } : bar)),
    rules: rejected.map(({ job, time }) => ({ request: job, at: time })),
    backlog: {
      of: "unfinished jobs",
      stays: requests.map(({ release }, job) => ({
        start: release,
        end: lost.get(job) ?? ends[job] ?? release,
      })),
    },
    legend:
      "A bar is a job, with its least size. A dashed line is a rejection, and an outline is work that was lost by one. The grey area is the cost.",
  };
}
