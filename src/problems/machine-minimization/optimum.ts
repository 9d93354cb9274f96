import { instant, sumOf, TOLERANCE } from "../../base/numbers/rounding.js";
import type { Budget, Instance, Solved } from "../../simulator/problem.js";
import { independentBlocks } from "../shared/scheduling/blocks.js";
import { packIntoLanes } from "../shared/scheduling/machine-picture.js";
import type { Piece } from "../shared/scheduling/schedule.js";
import type { DueTask, Job, MachineMinimization } from "./model.js";
import { Network } from "./network.js";

/** A network takes about 12 bytes for each arc. A small one is solved whatever the time limit. */
const [CHEAP_ARCS, MAX_ARCS] = [50_000, 30_000_000];

/** McNaughton's rule in each slice: fill the machines one after the other, and wrap a job that does not fit. */
function wrapAround(network: Network, jobs: readonly Job[], machines: number): Piece[] {
  const { times, first, flows } = network;
  // Counted from the start of the slice, where rounding is finest.
  const cursors = times.map(() => ({ machine: 0, used: 0 }));
  return jobs.flatMap(({ id: job }, at) => {
    const pieces: Piece[] = [];
    for (const [offset, flow] of flows[at].entries()) {
      const slice = first[at] + offset;
      const cursor = cursors[slice];
      for (let left = flow; left > 0 && cursor.machine < machines; ) {
        const { machine, used } = cursor;
        const room = network.lengthOf(slice) - used;
        const wraps = left >= room;
        const start = times[slice] + used;
        const end = wraps ? times[slice + 1] : times[slice] + (used + left);
        if (start < end) pieces.push({ job, machine, start, end });
        Object.assign(cursor, wraps ? { machine: machine + 1, used: 0 } : { used: used + left });
        left = wraps ? left - room : 0;
      }
    }
    return pieces;
  });
}

function atOnce(jobs: readonly Job[]): Piece[] {
  const windows = jobs.map(({ id, release, size }) => ({ job: id, start: release, end: release + size }));
  return packIntoLanes(windows).map((machine, at) => ({ ...windows[at], machine }));
}

/** The machines that the jobs without any laxity need. */
function forcedOverlap(jobs: readonly Job[]): number {
  const cores = jobs
    .map(({ release, size, deadline }) => ({ start: release, end: deadline - instant(deadline), size }))
    .filter(({ start, end, size }) => end <= start + size);
  return packIntoLanes(cores).reduce((most, lane) => Math.max(most, lane + 1), 1);
}

/**
 * A schedule that never idles while there is work is through when one machine would be, so a deadline far beyond that
 * changes nothing, and is brought nearer: no job's size is then lost in the rounding of its deadline.
 */
function withNearDeadlines(requests: readonly DueTask[]): Job[] {
  const jobs: Job[] = [];
  for (let [to, work] = [0, 0]; to < requests.length; ) {
    const { release: start } = requests[jobs.length];
    work += requests[to++].size;
    if (to < requests.length && requests[to].release <= start + work) continue;
    for (let id = jobs.length; id < to; id++)
      jobs.push({ id, ...requests[id], deadline: Math.min(requests[id].deadline, start + 2 * work) });
    work = 0;
  }
  return jobs;
}

export function fewestMachines(
  { requests }: Instance<MachineMinimization>,
  budget: Budget,
): Solved<MachineMinimization> {
  const jobs = withNearDeadlines(requests);
  const blocks: Piece[][] = [];
  let [bound, machines, isExact] = [0, 0, true];
  for (const { from, to, end: horizon } of independentBlocks(jobs, (job) => jobs[job].deadline)) {
    const block = jobs.slice(from, to);
    const density =
      sumOf(block, ({ size, deadline }) => size - instant(deadline)) / (horizon - block[0].release);
    bound = Math.max(bound, Math.ceil(density * (1 - TOLERANCE)), forcedOverlap(block));
    machines = Math.max(machines, bound);
    const network = new Network(block);
    const { arcs } = network;
    const mayContinue = (): boolean => arcs <= CHEAP_ARCS || !budget.expired();
    let fits = arcs <= MAX_ARCS && mayContinue() ? network.fill(machines, mayContinue) : undefined;
    for (; fits === false && machines < block.length; fits = network.fill(machines, mayContinue)) {
      bound = Math.max(bound, network.needed());
      machines = Math.max(machines + 1, bound);
    }
    isExact &&= fits !== undefined;
    blocks.push(fits ? wrapAround(network, block, machines) : atOnce(block));
  }
  return {
    solution: blocks.flat(),
    bound,
    method: isExact ? "maximum flow" : "a cut, and starting every job at once",
  };
}
