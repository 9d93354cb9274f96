import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { timesOf } from "./check.js";
import type { Testing } from "./model.js";

export function drawTests(instance: Instance<Testing>, actions: Testing["solution"]): Lanes {
  const times = timesOf(instance, actions);
  const tested = new Set(times.filter(({ isTest }) => isTest).map(({ job }) => job));
  const isSum = instance.setup.objective === "sum";
  return {
    kind: "lanes",
    axes: ["time", ""],
    bars: times.map(({ job, isTest, start, end }) => ({
      request: job,
      lane: 0,
      start,
      end,
      label: `#${job}`,
      group: isTest ? "test" : tested.has(job) ? "run after a test" : "run untested",
    })),
    backlog: isSum
      ? {
          of: "unfinished jobs",
          stays: times.filter(({ isTest }) => !isTest).map(({ end }) => ({ start: 0, end })),
        }
      : undefined,
    legend: isSum
      ? "A bar is a test or a run of that job. The grey area is the sum of the completion times."
      : "A bar is a test or a run of that job. The cost is the time at which the last bar ends.",
  };
}
