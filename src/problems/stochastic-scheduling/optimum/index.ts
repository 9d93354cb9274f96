import { sumOf, Total } from "../../../base/numbers/rounding.js";
import { meanOf, variationOf } from "../../../modelling/distribution.js";
import type { Budget, Instance, Solved } from "../../../simulator/problem.js";
import { runShortestFirst } from "../../shared/scheduling/srpt.js";
import { expected } from "../check.js";
import { deltaOf, meanOn, type StochasticJob, type StochasticScheduling, timesOf } from "../model.js";
import { narrow } from "./narrowing.js";
import { bestForMeans } from "./subsets.js";

/** The table over sets takes 3ⁿ steps for each machine. A small one is filled whatever the time limit. */
const [CHEAP_STEPS, MAX_STEPS, MAX_JOBS] = [30_000, 1e8, 14];

const quickest = (job: StochasticJob): number =>
  timesOf(job).reduce<number>((least, time) => Math.min(least, meanOf(time)), Infinity);

/**
 * A bound on every policy that starts a job without knowing its time. For such a policy a job's expected completion is
 * its mean busy time plus μ(1 − CV²)/2 (Möhring, Schulz and Uetz; Skutella, Sviridenko and Uetz). The weighted mean
 * busy times are least if one pooled machine runs the jobs' shortest means by weight over time, with preemption.
 */
function nonAnticipatoryBound({ setup, requests }: Instance<StochasticScheduling>): number {
  const usable = requests.reduce(
    (most, { among = setup.machines }) => Math.max(most, Math.min(among, setup.machines)),
    1,
  );
  const tasks = requests.map((job) => ({ release: job.release, size: quickest(job) / usable }));
  const pooled = new Total();
  pooled.add(sumOf(requests, ({ weight, release }) => weight * release));
  runShortestFirst(
    tasks,
    tasks.map(({ size }, job) => size / requests[job].weight),
    (job, start, end) => {
      const { release, size } = tasks[job];
      pooled.add(requests[job].weight * ((end - start) / size) * ((start + end) / 2 - release));
    },
  );
  for (const job of requests)
    pooled.add(
      job.weight *
        timesOf(job).reduce<number>(
          (least, time) => Math.min(least, (meanOf(time) * (1 - variationOf(time))) / 2),
          Infinity,
        ),
    );
  return Math.max(
    pooled.value * (1 - 1e-9),
    sumOf(requests, (job) => job.weight * (job.release + quickest(job))),
  );
}

/** Takes the jobs in an order, each to the machine on which it is expected to end first. */
function listed(
  { setup, requests }: Instance<StochasticScheduling>,
  rank: (job: StochasticJob) => number,
): StochasticScheduling["solution"] {
  const freeAt = new Float64Array(setup.machines);
  const ranks = requests.map(rank);
  return [...requests.keys()]
    .sort((a, b) => ranks[a] - ranks[b])
    .map((job) => {
      const { release, among = Infinity } = requests[job];
      let [machine, soonest] = [0, Infinity];
      for (let other = 0; other < Math.min(among, setup.machines); other++) {
        const end = Math.max(freeAt[other], release) + meanOn(requests[job], other);
        if (end < soonest) [machine, soonest] = [other, end];
      }
      freeAt[machine] = soonest;
      return { job, machine, notBefore: release };
    });
}

export function bestPolicy(
  instance: Instance<StochasticScheduling>,
  budget: Budget,
): Solved<StochasticScheduling> {
  const { setup, requests } = instance;
  const exact = (
    solution: StochasticScheduling["solution"],
    method: string,
  ): Solved<StochasticScheduling> => ({ solution, bound: expected(instance, solution).cost, method });
  const hasReleases = requests.some(({ release }) => release > 0);
  const candidates = [listed(instance, (job) => quickest(job) / job.weight)];
  if (setup.machines === 1 && !hasReleases)
    return exact(candidates[0], "weight over expected time (Rothkopf)");
  if (hasReleases) candidates.push(listed(instance, (job) => job.release + quickest(job)));
  const steps = setup.machines * 3 ** requests.length;
  const forMeans =
    requests.length <= MAX_JOBS && steps <= MAX_STEPS
      ? bestForMeans(instance, () => steps <= CHEAP_STEPS || !budget.expired())
      : undefined;
  if (forMeans && deltaOf(requests) === 0) return exact(forMeans, "dynamic programming over sets");
  if (forMeans) candidates.push(forMeans);
  const costs = candidates.map((each) => expected(instance, each).cost);
  const start = {
    solution: candidates[costs.indexOf(Math.min(...costs))],
    bound: nonAnticipatoryBound(instance),
  };
  return {
    ...narrow(instance, start, budget),
    method: "mean busy times, and a fixed schedule",
    unfinished: true,
  };
}
