import { below } from "../../base/numbers/rounding.js";
import { figure } from "../../base/text.js";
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
  side: "online" | "offline",
): Lanes {
  const { origin, instance, steps } = byOffsets(given, solution);
  const bars: Bar[] = [];
  const done = instance.requests.slice(0, DETAILED_JOBS).map(() => 0);
  // When each size shows. The optimum knows it from the start.
  const shown = done.map((_, job) => instance.requests[job].release);
  const latest: number[] = [];
  let start = 0;
  const { ends } = replay(instance, steps, (processor, end) => {
    for (const [job, before] of done.entries()) {
      done[job] = processor.elapsed(job, end);
      const due = side === "online" ? instance.setup.alpha * instance.requests[job].size : 0;
      if (below(before, due) && !below(done[job], due))
        shown[job] = start + (end - start) * Math.min(1, (due - before) / (done[job] - before));
      if (!(below(before, done[job]) && start < end)) continue;
      const [height, last] = [Math.min(1, (done[job] - before) / (end - start)), bars[latest[job]]];
      // A share that has not changed makes no new bar.
      if (last?.end === start && Math.abs((last.height as number) - height) < 1e-6)
        bars[latest[job]] = { ...last, end };
      else latest[job] = bars.push({ request: job, lane: job, start, end, height }) - 1;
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
    dots: shown.map((time, job) => ({
      request: job,
      lane: lanes[job],
      at: origin + time,
      symbol: "diamond",
      label: figure(instance.requests[job].size, 2),
    })),
    backlog: { of: "unfinished jobs", stays: stays.map(shifted) },
    legend:
      "An outline is a job's stay, and the height of its filling is its share of the processor. A diamond is the moment from which its size is known, with that size. The grey area is the cost.",
  };
}
