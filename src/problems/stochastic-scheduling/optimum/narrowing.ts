import { below, sumOf } from "../../../base/numbers/rounding.js";
import { orderOf } from "../../../base/structures/lists.js";
import type { Budget, Instance } from "../../../simulator/problem.js";
import { Annealing } from "../../shared/optimizing/annealing.js";
import { raised } from "../../shared/optimizing/ascent.js";
import { inRounds, type TimeSlice } from "../../shared/optimizing/rounds.js";
import { Exchanges } from "../../shared/scheduling/exchanges.js";
import { Plan } from "../../shared/scheduling/plan.js";
import { checkQueues } from "../check.js";
import { meanOn, type StochasticScheduling, timesOf } from "../model.js";
import { BusyTimes } from "./busy-times.js";

type Queues = StochasticScheduling["solution"];

/** Memory sets this limit on jobs times machines. */
const MAX_MEANS = 5e6;

/** No fixed schedule need reach the best policy, so the search ends after so many rounds in a row that take less than this share off the gap. */
const STALL = { rounds: 3, share: 0.02 };

/** A schedule as it would run if every time were its mean. */
function planOf({ setup, requests }: Instance<StochasticScheduling>, queues: Queues): Plan {
  const machines = [...Array(setup.machines).keys()];
  const plan = new Plan(
    requests.map((job) => ({
      release: job.release,
      weight: job.weight,
      sizes: machines.map((machine) => meanOn(job, machine)),
    })),
  );
  const freeAt = machines.map(() => 0);
  for (const { job, machine } of queues) {
    plan.machineOf[job] = machine;
    plan.ends[job] = freeAt[machine] =
      Math.max(freeAt[machine], requests[job].release) + plan.jobs[job].sizes[machine];
  }
  return plan;
}

/** Improves a schedule by local search on the means, and a bound by prices on machine time. */
export function narrow(
  instance: Instance<StochasticScheduling>,
  start: { readonly solution: Queues; readonly bound: number },
  budget: Budget,
): { solution: Queues; bound: number } {
  const { setup, requests } = instance;
  let { solution, bound } = start;
  if (budget.expired() || requests.length === 0 || requests.length * setup.machines > MAX_MEANS) return start;
  let cost = Math.min(checkQueues(instance, solution, "offline"), budget.incumbent ?? Infinity);
  const plan = planOf(instance, solution);
  const typical =
    sumOf(plan.jobs.keys(), (job) => requests[job].weight * plan.jobs[job].sizes[plan.machineOf[job]]) /
    requests.length;
  const annealing = new Annealing(typical);
  const isWhole = requests.every((job) => [job.release, job.weight, ...timesOf(job)].every(Number.isInteger));
  let relaxation: BusyTimes | undefined;
  const search = (turn: TimeSlice): void => {
    const before = plan.flow();
    annealing.run(new Exchanges(plan, false, Infinity), turn);
    if (plan.flow() === before) return;
    const found = Array.from(
      orderOf(requests.length, (job) => plan.ends[job]),
      (job) => ({
        job,
        machine: plan.machineOf[job],
        notBefore: requests[job].release,
      }),
    );
    const value = checkQueues(instance, found, "offline");
    if (value < cost) [solution, cost] = [found, value];
  };
  const price = (turn: TimeSlice): void => {
    relaxation ??= new BusyTimes(requests, plan);
    bound = Math.max(bound, raised(relaxation, turn, cost, isWhole ? 1 : 0));
  };
  const efforts = [search, price].map((work) => ({ weight: 10 * requests.length, work }));
  let [gap, stalled] = [Infinity, 0];
  inRounds(budget, () => {
    stalled = cost - bound < gap * (1 - STALL.share) ? 0 : stalled + 1;
    gap = cost - bound;
    return stalled < STALL.rounds && below(bound, cost) ? efforts : [];
  });
  return { solution, bound };
}
