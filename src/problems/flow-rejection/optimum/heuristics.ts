import { KeyHeap } from "../../../base/structures/key-heap.js";
import { orderOf } from "../../../base/structures/lists.js";
import { independentBlocks } from "../../shared/scheduling/blocks.js";
import { Plan } from "../../shared/scheduling/plan.js";
import type { JobRequest } from "../model.js";
import { leastWork, quickest, speedsOf } from "./bounds.js";
import { Gaps } from "./gaps.js";

/** The time that a job wastes on a machine that does not suit it delays others too, so it counts this many times over. */
const WASTE = 3;

const wasteOf = (size: number, work: number, speed: number): number =>
  WASTE * Math.max(0, size - work / speed) || 0;

/** Insertion is tried on batches of at least so many jobs. While it gains next to nothing, ever more are skipped, up to `MAX_PAUSE`. */
const [BATCH, MAX_PAUSE] = [1000, 20];

/** The gaps that insertion may look at, in a batch and for each of its jobs. */
const STEPS = { batch: 5e6, job: 20 };

/** Whenever a machine is free, the shortest waiting job goes where it ends first. */
function listed(jobs: readonly JobRequest[], speeds: readonly number[]): Plan {
  const plan = new Plan(jobs);
  const freeAt = new Float64Array(jobs[0].sizes.length);
  const waiting = new KeyHeap();
  for (let next = 0; next < jobs.length || waiting.size > 0; ) {
    let time = Infinity;
    for (let machine = 0; machine < freeAt.length; machine++) time = Math.min(time, freeAt[machine]);
    if (waiting.size === 0) time = Math.max(time, jobs[next].release);
    for (; next < jobs.length && jobs[next].release <= time; next++) waiting.push(next, quickest(jobs[next]));
    const job = waiting.pop();
    const { release, sizes } = jobs[job];
    const work = leastWork(jobs[job], speeds);
    let lowest = Infinity;
    for (let machine = 0; machine < freeAt.length; machine++) {
      const end = Math.max(freeAt[machine], release) + sizes[machine];
      const score = end + wasteOf(sizes[machine], work, speeds[machine]);
      if (score >= lowest) continue;
      lowest = score;
      plan.machineOf[job] = machine;
      plan.ends[job] = end;
    }
    freeAt[plan.machineOf[job]] = plan.ends[job];
  }
  return plan;
}

/** For `picked`: how many times a job's loss on a machine counts in its rank there, and in the choice to wait for a better one. */
const LOSS = { rank: 16, waiting: 0.5 };

/** A free machine takes the waiting job that is shortest there and suits it best, unless that would do better to wait for its quickest. */
function picked(jobs: readonly JobRequest[]): Plan {
  const plan = new Plan(jobs);
  const freeAt = new Float64Array(jobs[0].sizes.length);
  const queues = jobs[0].sizes.map(() => new KeyHeap());
  const hasStarted = new Uint8Array(jobs.length);
  const isWelcome = (machine: number, time: number): boolean => {
    const queue = queues[machine];
    while (queue.size > 0 && hasStarted[queue.top]) queue.pop();
    if (queue.size === 0) return false;
    const { sizes } = jobs[queue.top];
    const least = quickest(jobs[queue.top]);
    return (1 + LOSS.waiting) * (sizes[machine] - least) <= Math.max(0, freeAt[sizes.indexOf(least)] - time);
  };
  for (let next = 0, started = 0, time = 0; started < jobs.length; ) {
    for (; next < jobs.length && jobs[next].release <= time; next++) {
      const [{ sizes }, least] = [jobs[next], quickest(jobs[next])];
      for (let machine = 0; machine < sizes.length; machine++)
        queues[machine].push(next, sizes[machine] + LOSS.rank * (sizes[machine] - least));
    }
    let [chosen, later] = [-1, jobs[next]?.release ?? Infinity];
    for (let machine = 0; machine < freeAt.length; machine++) {
      if (freeAt[machine] > time) later = Math.min(later, freeAt[machine]);
      else if (isWelcome(machine, time) && (chosen < 0 || queues[machine].topKey < queues[chosen].topKey))
        chosen = machine;
    }
    // The least rank of all is that of a job on its quickest machine. So if no machine takes a job, something is yet to happen.
    if (chosen < 0) {
      time = later;
      continue;
    }
    const job = queues[chosen].pop();
    hasStarted[job] = 1;
    started++;
    plan.machineOf[job] = chosen;
    plan.ends[job] = freeAt[chosen] = time + jobs[job].sizes[chosen];
  }
  return plan;
}

/** Shortest first, each job takes the idle time in which it ends first. Undefined if that takes far more than linear time. */
function inserted(
  jobs: readonly JobRequest[],
  speeds: readonly number[],
  preemptive: boolean,
): Plan | undefined {
  const plan = new Plan(jobs);
  const machines = speeds.map(() => new Gaps(preemptive));
  let allowance = STEPS.batch + (STEPS.job + speeds.length) * jobs.length;
  for (const job of orderOf(jobs.length, (index) => quickest(jobs[index]))) {
    const { release, sizes } = jobs[job];
    const work = leastWork(jobs[job], speeds);
    let lowest = Infinity;
    for (let machine = 0; machine < sizes.length; machine++) {
      const waste = wasteOf(sizes[machine], work, speeds[machine]);
      const end = machines[machine].earliestEnd(release, sizes[machine], lowest - waste);
      allowance -= machines[machine].takeSteps();
      if (end === Infinity) continue;
      lowest = end + waste;
      plan.machineOf[job] = machine;
      plan.ends[job] = end;
    }
    machines[plan.machineOf[job]].take(release, sizes[plan.machineOf[job]]);
    if (allowance < 0) return undefined;
  }
  return plan;
}

/** Takes over the rival's schedule wherever that is better, between times at which both leave all machines idle. */
function takeBetter(plan: Plan, rival: Plan, deadline: number): void {
  for (const { from, to, end } of independentBlocks(plan.jobs, (job) =>
    Math.max(plan.ends[job], rival.ends[job]),
  )) {
    if (end > deadline || rival.flow(from, to) >= plan.flow(from, to)) continue;
    plan.machineOf.set(rival.machineOf.subarray(from, to), from);
    plan.ends.set(rival.ends.subarray(from, to), from);
  }
}

/** Where queues are long and the machines differ, it pays to let each machine choose. That takes O(nm log n) time. */
export function letMachinesPick(plan: Plan, preemptive: boolean): void {
  const rival = picked(plan.jobs);
  if (preemptive) rival.run(true);
  takeBetter(plan, rival, Infinity);
}

/** List scheduling, and insertion where that does better, as it does when a long job should wait for short ones. */
export function goodPlan(jobs: readonly JobRequest[], preemptive: boolean): Plan {
  const speeds = speedsOf(jobs);
  const plan = listed(jobs, speeds);
  if (preemptive) plan.run(true);
  let [from, batches, pause] = [0, 0, 1];
  for (const { to } of independentBlocks(jobs, (job) => plan.ends[job])) {
    if (to - from < BATCH && to < jobs.length) continue;
    if (++batches >= pause) {
      const batch = plan.part(from, to);
      const before = batch.flow();
      const rival = inserted(batch.jobs, speeds, preemptive);
      if (preemptive) rival?.run(true);
      if (rival) takeBetter(batch, rival, jobs[to]?.release ?? Infinity);
      [batches, pause] = [0, batch.flow() < 0.99 * before ? 1 : Math.min(pause + 1, MAX_PAUSE)];
    }
    from = to;
  }
  return plan;
}
