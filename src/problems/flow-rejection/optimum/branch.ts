import type { Piece } from "../../shared/scheduling/schedule.js";
import { runShortestFirst, srptFlow, type Task } from "../../shared/scheduling/srpt.js";
import type { Job } from "../model.js";
import { quickest } from "./bounds.js";

export interface Schedule {
  readonly flow: number;
  readonly pieces: readonly Piece[];
}

const tasksOn = (jobs: readonly Job[], machine: number): Task[] =>
  jobs.map(({ release, sizes }) => ({ release, size: sizes[machine] }));

function srptSchedule(jobs: readonly Job[], machine: number): Schedule {
  const pieces: Piece[] = [];
  let flow = 0;
  runShortestFirst(tasksOn(jobs, machine), "remaining", (task, start, end, completes) => {
    const job = jobs[task].id;
    pieces.push({
      job,
      machine,
      start: pieces.at(-1)?.job === job ? (pieces.pop() as Piece).start : start,
      end,
    });
    if (completes) flow += end - jobs[task].release;
  });
  return { flow, pieces };
}

/** The best order on one machine without preemption. SRPT on the jobs that are left is the bound. */
function bestSequence(jobs: readonly Job[], machine: number, goesOn: () => boolean): Schedule {
  let best: Schedule = { flow: Infinity, pieces: [] };
  const extend = (left: readonly Job[], time: number, flow: number, pieces: readonly Piece[]): void => {
    if (!goesOn()) return;
    const ready = (job: Job): number => Math.max(job.release, time);
    const waited = left.reduce((sum, job) => sum + (ready(job) - job.release), flow);
    if (
      waited + srptFlow(left.map((job) => ({ release: ready(job), size: job.sizes[machine] }))) >=
      best.flow
    )
      return;
    if (left.length === 0) best = { flow, pieces };
    const endOf = (job: Job): number => ready(job) + job.sizes[machine];
    const candidates = left.toSorted((a, b) => endOf(a) - endOf(b));
    // No job is worth waiting for if another could be done in the meantime.
    for (const next of candidates.filter(
      (job) => job === candidates[0] || ready(job) < endOf(candidates[0]),
    )) {
      const piece = { job: next.id, machine, start: ready(next), end: endOf(next) };
      extend(
        left.filter((job) => job !== next),
        piece.end,
        flow + (piece.end - next.release),
        [...pieces, piece],
      );
    }
  };
  extend(jobs, 0, 0, []);
  return best;
}

/**
 * Branch and bound over the jobs' machines, in order of release. Adding a job to a machine never costs less than
 * its size there, so the machines' optima so far, plus the least sizes of the jobs to come, are a bound.
 */
export function branchAndBound(
  jobs: readonly Job[],
  preemptive: boolean,
  known: Schedule,
  mayContinue: () => boolean,
): { best: Schedule; proved: boolean } {
  const machines = [...jobs[0].sizes.keys()];
  const profiles = machines.map((machine) => jobs.map(({ sizes }) => sizes[machine]).join());
  const twins = machines.map((machine) =>
    machine > 0 ? profiles.lastIndexOf(profiles[machine], machine - 1) : -1,
  );
  const toCome = jobs.map((_, from) => jobs.slice(from + 1).reduce((sum, job) => sum + quickest(job), 0));
  const loads: Job[][] = machines.map(() => []);
  const schedules: Schedule[] = machines.map(() => ({ flow: 0, pieces: [] }));
  const solved = new Map<string, Schedule>();
  let best = known;

  let proved = true;
  const goesOn = (): boolean => {
    proved &&= mayContinue();
    return proved;
  };
  const solve = (load: readonly Job[], machine: number): Schedule => {
    if (!goesOn()) return { flow: Infinity, pieces: [] };
    if (preemptive) return srptSchedule(load, machine);
    const key = `${machine}:${load.map(({ id }) => id)}`;
    const schedule = solved.get(key) ?? bestSequence(load, machine, goesOn);
    if (solved.size < 200_000) solved.set(key, schedule);
    return schedule;
  };
  const assign = (index: number, flow: number): void => {
    if (index === jobs.length) {
      best = { flow, pieces: schedules.flatMap(({ pieces }) => pieces) };
      return;
    }
    const job = jobs[index];
    const options = machines
      // Of two identical machines, the later is used only once the earlier is.
      .filter((machine) => twins[machine] < 0 || loads[twins[machine]].length > 0)
      .filter((machine) => flow + job.sizes[machine] + toCome[index] < best.flow)
      .map((machine) => {
        const schedule = solve([...loads[machine], job], machine);
        return { machine, schedule, total: flow + schedule.flow - schedules[machine].flow };
      });
    for (const { machine, schedule, total } of options.sort((a, b) => a.total - b.total)) {
      if (!proved || total + toCome[index] >= best.flow * (1 - 1e-14)) return;
      const before = schedules[machine];
      schedules[machine] = schedule;
      loads[machine].push(job);
      assign(index + 1, total);
      loads[machine].pop();
      schedules[machine] = before;
    }
  };

  if (machines.length > 1) assign(0, 0);
  else {
    const only = solve(jobs, 0);
    if (proved) best = only;
  }
  return { best, proved };
}
