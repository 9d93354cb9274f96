import * as z from "zod";
import { sumOf } from "../../base/numbers/rounding.js";
import { delayedClairvoyance } from "../../problems/delayed-clairvoyance/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

/** The most jobs in the last stream, whose length is exponential in the rounds. */
const LONGEST = 3e6;

/** k = ⌈1/(1 − α)⌉, where rounding may have put the quotient just above a whole number. */
export const jobsPerRound = (alpha: number): number => Math.max(2, Math.ceil(1 / (1 - alpha) - 1e-9));

/** The ratio that any policy has at least. The stream costs it kc + 1 jobs at a time, and the optimum c + 1. */
export const forcedBy = (alpha: number, rounds: number, patience: number): number =>
  (jobsPerRound(alpha) * rounds + 1) / (rounds + 1) / (1 + 1 / patience);

/** How much a job that has got so much work must still need, so that its size has not shown yet. */
const hiddenRest = (work: number, alpha: number): number => ((work * (1 - alpha)) / alpha) * (1 + 1e-6);

/** About how many jobs the stream has against a policy that shares evenly. */
function streamLength(alpha: number, rounds: number, patience: number): number {
  const k = jobsPerRound(alpha);
  const left = (1 - (k - 2) * hiddenRest(1, alpha)) / k;
  return left > 0 ? (patience * k) / alpha / (left * ((alpha * left) / 2) ** (rounds - 1)) : Infinity;
}

export const nearlyDone = defineAdversary(delayedClairvoyance, {
  name: "nearly-done",
  summary: "Forces ⌈1/(1 − α)⌉ on any deterministic policy, as its rounds and its patience grow",
  idea: "A round brings k = ⌈1/(1 − α)⌉ jobs, whose sizes turn out just too large to have shown. By its end the optimum has finished all but the one that the policy served most, and the policy none. The next round is too short to change that. After c rounds, a long stream of tiny jobs keeps the policy at kc jobs and the optimum at c.",
  citation: "after Gupta, Kaplan, Lindermayr, Schlöter and Yingchareonthawornchai 2025",
  basis: "reconstructed",
  adaptive: true,
  params: { rounds: z.int().min(1).max(8).default(2), patience: z.int().min(1).max(10_000).default(20) },
  requires: ({ alpha }, { rounds, patience }) =>
    alpha === 0 || alpha === 1
      ? "alpha between 0 and 1"
      : streamLength(alpha, rounds, patience) > LONGEST && "fewer rounds or less patience at this alpha",
  *play({ setup: { alpha }, params: { rounds, patience }, explain }) {
    const k = jobsPerRound(alpha);
    const played: { start: number; largest: number }[] = [];
    // Every job has at least `left` to go (d), and a round begins with a wait of `length` (L).
    let [time, length, left] = [0, 1, 0];
    for (let round = 0; round < rounds; round++) {
      const jobs = Array.from({ length: k }, (_, index) => round * k + index);
      for (const _ of jobs) yield { release: time };
      const { elapsed } = yield { until: time + length };

      const served = jobs.map(elapsed);
      const mostServed = served.indexOf(Math.max(...served));
      const most = Math.max(length / k, served[mostServed]); // g
      const rest = hiddenRest(most, alpha); // r
      explain(
        `Round ${round + 1}: the sizes turn out just too large to have shown. The optimum finishes all but #${jobs[mostServed]}, which was served most, before the policy finishes any.`,
      );
      for (const [index, job] of jobs.entries())
        yield { reveal: { job, size: (index === mostServed ? most : served[index]) + rest } };
      played.push({ start: time, largest: most + rest });

      // The optimum spends g on the rests of the other jobs, and is through with them d before the policy can finish one.
      left = most - (k - 2) * rest;
      time += length + rest - left;
      length = (alpha * left) / 2;
    }

    // The stream costs the optimum `patience` times as much as the rounds before it and their largest jobs after it.
    const besides = sumOf(
      played.entries(),
      ([round, { start, largest }]) => k * (time - start) + (round + 1) * largest,
    );
    explain("A long stream of tiny jobs keeps the policy at k jobs for each round, and the optimum at one.");
    for (let job = 0; job * left * (rounds + 1) < patience * besides; job++)
      yield { release: time + job * left, size: left };
  },
});
