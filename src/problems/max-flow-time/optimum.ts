import { stepsWithin } from "../../modelling/steps.js";
import { earlier, noLater } from "../../numbers/instant.js";
import { independentBlocks } from "../../scheduling/blocks.js";
import type { Piece } from "../../scheduling/schedule.js";
import type { Task } from "../../scheduling/srpt.js";
import type { Budget, Instance, Solved } from "../../simulator/problem.js";
import { pooledBound } from "./bound.js";
import type { MaxFlowTime } from "./model.js";

/** The search recurses once for each job. */
const MAX_BRANCHED_JOBS = 500;
const CHEAP_STEPS = 5000;

/** Each machine runs its jobs in the order of release, which is best. So a schedule is a machine for each job. */
function piecesOf(jobs: readonly Task[], speeds: readonly number[], machines: readonly number[]): Piece[] {
  const freeAt = speeds.map(() => 0);
  return jobs.map(({ release, size }, job) => {
    const machine = machines[job];
    const start = Math.max(release, freeAt[machine]);
    freeAt[machine] = start + size / speeds[machine];
    return { job, machine, start, end: freeAt[machine] };
  });
}

interface Assignment {
  readonly flow: number;
  readonly machines: number[];
}

/** Each job goes where it ends last, but within `target`; or else where it ends first. */
function fitWithin(jobs: readonly Task[], speeds: readonly number[], target: number): Assignment {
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

/** Improves on `best` until it is optimal or has reached `enough`. */
function branch(
  jobs: readonly Task[],
  speeds: readonly number[],
  start: Assignment,
  enough: number,
  mayContinue: () => boolean,
): { best: Assignment; proved: boolean } {
  const freeAt = speeds.map(() => 0);
  const machines: number[] = [];
  let [best, proved] = [start, true];
  function visit(job: number, flow: number): void {
    if (job === jobs.length) {
      best = { flow, machines: [...machines] };
      return;
    }
    const { release, size } = jobs[job];
    const options = speeds
      .map((speed, machine) => ({
        machine,
        speed,
        own: Math.max(0, freeAt[machine] - release) + size / speed,
      }))
      .sort((a, b) => a.own - b.own || a.speed - b.speed);
    for (const [rank, { machine, speed, own }] of options.entries()) {
      if (noLater(best.flow, Math.max(flow, own, enough))) return;
      if (rank > 0 && options[rank - 1].own === own && options[rank - 1].speed === speed) continue;
      proved &&= mayContinue();
      if (!proved) return;
      const before = freeAt[machine];
      [freeAt[machine], machines[job]] = [release + own, machine];
      visit(job + 1, Math.max(flow, own));
      freeAt[machine] = before;
    }
  }
  visit(0, 0);
  return { best, proved };
}

export function leastLargestFlow(
  { setup: { speeds }, requests }: Instance<MaxFlowTime>,
  budget: Budget,
): Solved<MaxFlowTime> {
  let found = fitWithin(requests, speeds, 0);
  let bound = pooledBound(requests, speeds, found.flow);
  const tries = Math.min(6, 2e7 / (requests.length * speeds.length));
  for (let [round, missed] = [0, bound]; round < tries && earlier(bound, found.flow); round++) {
    const target = round === 0 ? bound : (missed + found.flow) / 2;
    const next = fitWithin(requests, speeds, target);
    if (next.flow > target) missed = target;
    if (next.flow < found.flow) found = next;
  }
  // Across a gap as long as the flow time found, no better schedule has jobs that meet.
  const { machines } = found;
  const mayContinue = stepsWithin(Math.ceil((4 * CHEAP_STEPS) / (speeds.length + 3)), budget);
  let isExact = true;
  for (const { from, to } of independentBlocks(requests, (job) => requests[job].release + found.flow)) {
    if (noLater(found.flow, bound)) break;
    const [jobs, own] = [requests.slice(from, to), machines.slice(from, to)];
    const flow = piecesOf(jobs, speeds, own).reduce(
      (most, { job, end }) => Math.max(most, end - jobs[job].release),
      0,
    );
    if (jobs.length <= MAX_BRANCHED_JOBS) {
      const { best, proved } = branch(jobs, speeds, { flow, machines: own }, bound, mayContinue);
      for (const [job, machine] of best.machines.entries()) machines[from + job] = machine;
      if (proved) bound = Math.max(bound, best.flow);
      else isExact = false;
    } else isExact &&= noLater(flow, bound);
  }
  return {
    solution: piecesOf(requests, speeds, machines),
    bound,
    method: isExact ? "branch and bound" : "pooled machines, and a heuristic schedule",
    unfinished: !isExact,
  };
}
