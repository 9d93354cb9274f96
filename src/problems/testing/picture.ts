import { figure } from "../../base/text.js";
import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { timesOf } from "./check.js";
import type { Testing } from "./model.js";

/** Up to so many jobs, each has a lane of its own. */
const MAX_LANES = 8;

export function drawTests(instance: Instance<Testing>, actions: Testing["solution"]): Lanes {
  const times = timesOf(instance, actions);
  const isFew = instance.requests.length <= MAX_LANES;
  const tested = new Set(times.filter(({ isTest }) => isTest).map(({ job }) => job));
  const isSum = instance.setup.objective === "sum";
  return {
    kind: "lanes",
    axes: ["time", isFew ? "job" : ""],
    bars: times.map(({ job, isTest, start, end }) => ({
      request: job,
      lane: isFew ? job : 0,
      start,
      end,
      label: isTest ? "test" : figure(end - start, 3),
      group: isTest ? "test" : tested.has(job) ? "run after a test" : "run untested",
    })),
    backlog: isSum
      ? {
          of: "unfinished jobs",
          stays: times.filter(({ isTest }) => !isTest).map(({ end }) => ({ start: 0, end })),
        }
      : undefined,
    legend: isSum
      ? "The grey area is the sum of the completion times."
      : "The cost is the time at which the last bar ends.",
  };
}
