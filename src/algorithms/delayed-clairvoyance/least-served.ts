import { earlier } from "../../base/numbers/rounding.js";
import type { DelayedClairvoyance } from "../../problems/delayed-clairvoyance/model.js";
import { delayedClairvoyance } from "../../problems/delayed-clairvoyance/problem.js";
import { unlessNever } from "../../problems/shared/scheduling/agenda.js";
import { definePolicy } from "../../simulator/policy.js";
import type { Decide } from "../../simulator/problem.js";
import { LateJobs } from "./late-jobs.js";

/** Jobs that have had equal service. */
interface Level {
  readonly group: number;
  readonly jobs: Set<number>;
  /** One of them. */
  sample: number;
}

/**
 * Serves the least served jobs of hidden size equally, unless a job of known size has at most `estimate` times their
 * service left. Without an estimate, sizes are ignored.
 */
function leastServed(estimate?: number): Decide<DelayedClairvoyance> {
  /** The least served are last. */
  const levels: Level[] = [];
  const late = new LateJobs();
  return (view) => {
    const { time, arrivals, completed, elapsed } = view;
    const known = estimate === undefined ? [] : late.update(view);
    const move: { job: number; to: number }[] = [];

    if (arrivals.length > 0) {
      const group = arrivals[0].id + 1;
      levels.push({ group, jobs: new Set(arrivals.map(({ id }) => id)), sample: arrivals[0].id });
      for (const { id } of arrivals) move.push({ job: id, to: group });
    }
    // Only the level that was served can have lost jobs, and it is one of the last two.
    for (const job of [...completed, ...known.map(({ job }) => job)])
      for (const { jobs } of levels.slice(-2)) jobs.delete(job);
    levels.push(...levels.splice(-2).filter(({ jobs }) => jobs.size > 0));
    const serviceOf = (level: Level): number => {
      if (!level.jobs.has(level.sample)) [level.sample] = level.jobs;
      return elapsed(level.sample);
    };
    const whenAt = (service: number, level: Level): number =>
      time + level.jobs.size * (service - serviceOf(level));
    let catchesUp = Infinity;
    while (levels.length > 1) {
      const [before, last] = levels.slice(-2);
      catchesUp = whenAt(serviceOf(before), last);
      if (earlier(time, catchesUp)) break;
      const [small, large] = last.jobs.size < before.jobs.size ? [last, before] : [before, last];
      for (const job of small.jobs) {
        large.jobs.add(job);
        move.push({ job, to: large.group });
      }
      levels.splice(-2, 2, large);
      catchesUp = Infinity;
    }
    const [level, shortest] = [levels.at(-1), late.shortest()];
    const yields = level && shortest ? whenAt(shortest.left / (estimate as number), level) : Infinity;
    const servesLevel = level !== undefined && earlier(time, yields);
    const group = servesLevel ? level.group : shortest?.group;
    return {
      move: [...move, ...known],
      shares: group === undefined ? [] : [{ group, share: 1 }],
      wakeAt: servesLevel ? unlessNever(Math.min(catchesUp, yields)) : undefined,
    };
  };
}

export const setf = definePolicy(delayedClairvoyance, {
  name: "setf",
  summary: "Shortest elapsed time first: shares the processor among the least served jobs",
  citation: "Kalyanasundaram and Pruhs 2000",
  basis: "published",
  shiftInvariant: true,
  create: () => leastServed(),
});

// It reads alpha from the setup, but would not need to: it acts like setf until the first size shows, which gives alpha away.
export const shortestLowerBound = definePolicy(delayedClairvoyance, {
  name: "shortest-lower-bound",
  summary:
    "Serves the job that is known to have least left: a hidden one has (1 − α)/α times its elapsed time, at least",
  citation: "Gupta, Kaplan, Lindermayr, Schlöter and Yingchareonthawornchai 2025",
  basis: "reconstructed",
  shiftInvariant: true,
  create: ({ setup: { alpha } }) => leastServed((1 - alpha) / alpha),
});
