import { below } from "../../base/numbers/rounding.js";
import type { Bar, Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { packIntoLanes } from "../shared/scheduling/machine-picture.js";
import { byOffsets, replay } from "./check.js";
import type { DelayedClairvoyance } from "./model.js";

/** Rates are drawn for so many jobs. */
const DETAILED_JOBS = 100;

export function drawRates(
  given: Instance<DelayedClairvoyance>,
  solution: DelayedClairvoyance["solution"],
): Lanes {
  const { origin, instance, steps } = byOffsets(given, solution);
  const bars: Bar[] = [];
  const done = instance.requests.slice(0, DETAILED_JOBS).map(() => 0);
  let start = 0;
  const { ends } = replay(instance, steps, (processor, end) => {
    for (const [job, before] of done.entries()) {
      done[job] = processor.elapsed(job, end);
      if (below(before, done[job]) && start < end)
        bars.push({
          request: job,
          lane: job,
          start,
          end,
          height: Math.min(1, (done[job] - before) / (end - start)),
        });
    }
    start = end;
  });
  const stays = instance.requests.map(({ release }, job) => ({
    request: job,
    lane: job,
    start: release,
    end: ends[job],
    hollow: true,
  }));
  const lanes = packIntoLanes(stays);
  const shifted = (bar: Bar): Bar => ({ ...bar, start: origin + bar.start, end: origin + bar.end });
  return {
    kind: "lanes",
    axes: ["time", ""],
    bars: [...stays, ...bars].map((bar) => ({ ...shifted(bar), lane: lanes[bar.request] })),
    backlog: { of: "unfinished jobs", stays: stays.map(shifted) },
    legend:
      "An outline is a job's stay, and the height of its filling is its share of the processor. The grey area is the cost.",
  };
}
