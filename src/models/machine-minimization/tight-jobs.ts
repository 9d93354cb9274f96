// The abstract's lemmas on α-tight jobs, as figures of an input, with constants that are worked out here.
import { atMost, sumOf } from "../../base/numbers/rounding.js";
import type { DueTask } from "../../problems/machine-minimization/model.js";

export const tightAmong = (jobs: readonly DueTask[], alpha: number): DueTask[] =>
  jobs.filter(({ release, size, deadline }) => atMost(alpha * (deadline - release), size));

/** The stretches of time that lie in at least so many of the jobs' windows. */
function coveredBy(jobs: readonly DueTask[], times: number): [from: number, to: number][] {
  const ends = jobs
    .flatMap(({ release, deadline }) => [
      { time: release, change: 1 },
      { time: deadline, change: -1 },
    ])
    .sort((a, b) => a.time - b.time);
  let depth = 0;
  return ends.flatMap(({ time, change }, index) => {
    depth += change;
    return depth >= times && time < ends[index + 1].time ? [[time, ends[index + 1].time]] : [];
  });
}

/** The lengths that the layers cover, from the outermost in. A layer is a least set of the jobs left that covers all their windows. */
function layersOf(jobs: readonly DueTask[]): number[] {
  const lengths: number[] = [];
  for (let left = jobs.toSorted((a, b) => a.release - b.release); left.length > 0; ) {
    lengths.push(sumOf(coveredBy(left, 1), ([from, to]) => to - from));
    for (let reached = -Infinity; left.some(({ deadline }) => deadline > reached); ) {
      const open = left.filter(({ deadline }) => deadline > reached);
      const from = Math.max(reached, open[0].release);
      const furthest = open.reduce((best, job) =>
        job.release <= from && job.deadline > best.deadline ? job : best,
      );
      left = left.toSpliced(left.indexOf(furthest), 1);
      reached = furthest.deadline;
    }
  }
  return lengths;
}

/** Of any so many layers in a row, the most that the innermost covers of the outermost. It is 0 if there are fewer. */
export function leastShrinking(jobs: readonly DueTask[], layers: number): number {
  const lengths = layersOf(jobs);
  return Math.max(0, ...lengths.slice(layers - 1).map((inner, index) => inner / lengths[index]));
}

/** Whether some of the jobs form a (μ, β)-critical pair. A job that fails part (2) for the largest T is in no such pair. */
function hasCriticalPair(jobs: readonly DueTask[], mu: number, beta: number): boolean {
  const times = coveredBy(jobs, mu); // T
  const kept = jobs.filter(
    ({ release, size, deadline }) =>
      sumOf(times, ([from, to]) => Math.max(0, Math.min(to, deadline) - Math.max(from, release))) >=
      beta * (deadline - release - size),
  );
  return times.length > 0 && (kept.length === jobs.length || hasCriticalPair(kept, mu, beta));
}

/** The largest μ of a (μ, β)-critical pair among the jobs. */
export function deepestPair(jobs: readonly DueTask[], beta: number): number {
  let mu = 0;
  while (hasCriticalPair(jobs, mu + 1, beta)) mu++;
  return mu;
}

/**
 * The largest μ that m machines allow. A time of T lies in μ/2 layers or more, and going out by d layers multiplies the length covered
 * by g. Once that is 4/β times T, the laxities of a layer are less than half of it, so 2m further layers would overload the machines.
 */
export function deepestAllowed(machines: number, alpha: number, beta: number): number {
  const [d, g] =
    alpha > 7 / 8 ? [2 * machines, 1 / (4 * (1 - alpha))] : [Math.ceil((2 * machines) / alpha), 2];
  return 2 * d * Math.ceil(Math.log2(4 / beta) / Math.log2(g)) + 4 * machines;
}

/** So many machines are enough for LaxityPartition. Where M are too few, there is a critical pair with μ = M + 1 and β = 1/μ. */
export function enoughMachines(optimum: number, alpha: number): number {
  let machines = optimum;
  while (machines + 1 <= deepestAllowed(optimum, alpha, 1 / (machines + 1))) machines++;
  return machines;
}
