import TinyQueue from "tinyqueue";
import { earlier, sumOf } from "../../../base/numbers/rounding.js";
import { groupBy } from "../../../base/structures/lists.js";
import { stepsWithin } from "../../../modelling/steps.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import type { Piece } from "../../shared/scheduling/schedule.js";
import { runShortestFirst, type Task } from "../../shared/scheduling/srpt.js";
import type { MakeToOrder } from "../model.js";
import { branchOnPriorities } from "./branch.js";
import { cheapestDeliveries, deliverAll } from "./deliveries.js";

const MAX_BRANCHED_JOBS = 16;
const CHEAP_STEPS = 1500;

/** Lower bounds on the k-th completion time: by each job alone, and by SRPT on one machine as fast as all. */
function earliestEnds(jobs: readonly Task[], machines: number): number[] {
  const alone = jobs.map(({ release, size }) => release + size).sort((a, b) => a - b);
  const ends: number[] = [];
  runShortestFirst(
    jobs.map(({ release, size }) => ({ release, size: size / machines })),
    "remaining",
    (_job, _start, end, completes) => {
      if (completes) ends.push(Math.max(end, alone[ends.length]));
    },
  );
  return ends;
}

/** Each customer alone; or all as one, with the lowest fee for a delivery and the rest of each fee paid once. */
function relaxedCost(
  { setup: { machines, deliveryCosts }, requests }: Instance<MakeToOrder>,
  byCustomer: readonly (readonly number[])[],
): number {
  const fees = byCustomer.map(([job]) => deliveryCosts[requests[job].customer]);
  const costOf = (jobs: readonly Task[], fee: number): number =>
    cheapestDeliveries(earliestEnds(jobs, machines), fee).cost - sumOf(jobs, ({ release }) => release);
  const alone = sumOf(byCustomer.keys(), (at) =>
    costOf(
      byCustomer[at].map((job) => requests[job]),
      fees[at],
    ),
  );
  const [lowest, total] = [fees.reduce((a, b) => Math.min(a, b), fees[0] ?? 0), sumOf(fees, (fee) => fee)];
  return Math.max(
    alone,
    costOf(requests, lowest) + total - lowest * fees.length,
    costOf(requests, 0) + total,
  );
}

/** Deals the jobs to the machines, each to the one that is free first. */
function dealt({ setup, requests }: Instance<MakeToOrder>): number[][] {
  const machines = Array.from({ length: Math.min(setup.machines, requests.length) }, () => ({
    freeAt: 0,
    jobs: [] as number[],
  }));
  const queue = new TinyQueue<(typeof machines)[number]>([], (a, b) => a.freeAt - b.freeAt);
  for (const machine of machines) queue.push(machine);
  for (const [job, { release, size }] of requests.entries()) {
    const machine = queue.pop() as (typeof machines)[number];
    machine.freeAt = Math.max(machine.freeAt, release) + size;
    machine.jobs.push(job);
    queue.push(machine);
  }
  return machines.map(({ jobs }) => jobs);
}

export function cheapestOrders(instance: Instance<MakeToOrder>, budget: Budget): Solved<MakeToOrder> {
  const { setup, requests } = instance;
  const byCustomer = groupBy(requests.keys(), (job) => requests[job].customer);
  const shares = dealt(instance);
  function planOf(pieces: Piece[]): MakeToOrder["solution"] & { cost: number } {
    const ends = requests.map(() => 0);
    for (const { job, end } of pieces) ends[job] = Math.max(ends[job], end);
    return { pieces, ...deliverAll(instance, byCustomer, ends) };
  }
  function scheduled(rank?: (job: number) => number): Piece[] {
    const pieces: Piece[] = [];
    for (const [machine, jobs] of shares.entries()) {
      runShortestFirst(
        jobs.map((job) => requests[job]),
        rank ? jobs.map(rank) : "remaining",
        (at, start, end) => pieces.push({ job: jobs[at], machine, start, end }),
      );
    }
    return pieces;
  }
  const done = (
    { pieces, deliveries }: MakeToOrder["solution"],
    bound: number,
    method: string,
  ): Solved<MakeToOrder> => ({ solution: { pieces, deliveries }, bound, method });

  let best = planOf(scheduled());
  // SRPT minimises every k-th completion time.
  if (setup.machines === 1 && byCustomer.length <= 1)
    return done(best, best.cost, "SRPT, and the best deliveries");
  const bound = relaxedCost(instance, byCustomer);
  for (const rank of [(job: number) => job, (job: number) => -setup.deliveryCosts[requests[job].customer]]) {
    const other = planOf(scheduled(rank));
    if (other.cost < best.cost) best = other;
  }
  if (requests.length <= MAX_BRANCHED_JOBS && earlier(bound, best.cost)) {
    const { pieces, proved } = branchOnPriorities(
      instance,
      byCustomer,
      best.cost,
      stepsWithin(CHEAP_STEPS, budget),
    );
    if (pieces) best = planOf(pieces);
    if (proved && (setup.machines === 1 || !setup.migratory))
      return done(best, best.cost, "branch and bound");
  }
  return {
    ...done(best, bound, "relaxations, and a schedule without migration"),
    unfinished: earlier(bound, best.cost),
  };
}
