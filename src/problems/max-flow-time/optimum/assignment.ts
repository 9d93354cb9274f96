import type { Piece } from "../../shared/scheduling/schedule.js";
import type { Task } from "../../shared/scheduling/srpt.js";

/** Each machine runs its jobs in the order of release, which is best. So a schedule is a machine for each job. */
export function piecesOf(
  jobs: readonly Task[],
  speeds: readonly number[],
  machines: readonly number[],
): Piece[] {
  const freeAt = speeds.map(() => 0);
  return jobs.map(({ release, size }, job) => {
    const machine = machines[job];
    const start = Math.max(release, freeAt[machine]);
    freeAt[machine] = start + size / speeds[machine];
    return { job, machine, start, end: freeAt[machine] };
  });
}

/** Worked out from durations alone, so that a late clock adds no rounding. */
export function largestFlow(
  jobs: readonly Task[],
  speeds: readonly number[],
  machines: readonly number[],
): number {
  const [releases, flows] = [speeds.map(() => 0), speeds.map(() => 0)];
  return jobs.reduce((largest, { release, size }, job) => {
    const machine = machines[job];
    flows[machine] = Math.max(0, flows[machine] - (release - releases[machine])) + size / speeds[machine];
    releases[machine] = release;
    return Math.max(largest, flows[machine]);
  }, 0);
}

export interface Assignment {
  readonly flow: number;
  readonly machines: number[];
}

/** Each job goes where it ends last, but within `target`; or else where it ends first. */
export function fitWithin(jobs: readonly Task[], speeds: readonly number[], target: number): Assignment {
  const freeAt = speeds.map(() => 0);
  let flow = 0;
  const machines = jobs.map(({ release, size }) => {
    let [chosen, best] = [0, Infinity];
    for (let machine = 0; machine < speeds.length; machine++) {
      const own = Math.max(0, freeAt[machine] - release) + size / speeds[machine];
      if (best > target ? own < best : own <= target && own > best) [chosen, best] = [machine, own];
    }
    freeAt[chosen] = release + best;
    flow = Math.max(flow, best);
    return chosen;
  });
  return { flow, machines };
}
