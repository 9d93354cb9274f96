import { counted, figure } from "../../base/text.js";
import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { drawPieces, endsOf, MAX_CLASSES } from "../shared/scheduling/machine-picture.js";
import type { FlowRejection } from "./model.js";

export function drawSchedule(
  { requests }: Instance<FlowRejection>,
  { pieces, rejected = [] }: FlowRejection["solution"],
): Lanes {
  const lost = new Map(rejected.map(({ job, time }) => [job, time]));
  const machineOf = new Map(pieces.map(({ job, machine }) => [job, machine]));
  const ends = endsOf(pieces);
  // Jobs are of one kind if they have the same size on every machine.
  const kinds = requests.map(
    ({ sizes }) =>
      `size${sizes.length > 1 ? "s" : ""} ${sizes
        .slice(0, 6)
        .map((size) => figure(size, 3))
        .join(" | ")}`,
  );
  const isClassed = new Set(kinds).size <= Math.min(MAX_CLASSES, requests.length - 1);
  const schedule = drawPieces(pieces, (job) => ({
    label: figure(requests[job].sizes[machineOf.get(job) as number], 3),
    group: isClassed ? kinds[job] : undefined,
  }));
  return {
    ...schedule,
    bars: schedule.bars.map((bar) => (lost.has(bar.request) ? { ...bar, spoilt: true } : bar)),
    rules: rejected.map(({ job, time }) => ({ request: job, at: time })),
    backlog: {
      of: "unfinished jobs",
      stays: requests.map(({ release }, job) => ({
        start: release,
        end: lost.get(job) ?? ends[job] ?? release,
      })),
    },
    note:
      rejected.length > 0 ? `${rejected.length} of ${counted(requests.length, "job")} rejected.` : undefined,
    legend:
      "A bar is a job, with its size on that machine. A dashed line is a rejection, and a pale bar with a cross is work that was lost by one. The grey area is the cost.",
  };
}
