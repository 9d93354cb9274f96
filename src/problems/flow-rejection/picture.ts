import type { Lanes } from "../../simulator/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { FlowRejection } from "./model.js";

export function drawSchedule(
  _: Instance<FlowRejection>,
  { pieces, rejected = [] }: FlowRejection["solution"],
): Lanes {
  const lost = new Set(rejected.map(({ job }) => job));
  return {
    kind: "lanes",
    axes: ["time", "machine"],
    bars: pieces.map(({ job, machine, start, end }) => ({
      request: job,
      lane: machine,
      start,
      end,
      hollow: lost.has(job),
    })),
    rules: rejected.map(({ job, time }) => ({ request: job, at: time })),
    legend: "A dashed line is a rejection, and an outline is work on a job that was then rejected.",
  };
}
