import { atMost, below } from "../../../base/numbers/rounding.js";
import { groupBy } from "../../../base/structures/lists.js";
import type { Task } from "../../shared/scheduling/srpt.js";

/** The least flow time that the jobs above a size allow on one machine of this speed. */
function backlog(jobs: readonly Task[], above: number, speed: number): number {
  let [largest, left, time] = [0, 0, 0];
  for (const { release, size } of jobs) {
    if (atMost(size, above)) continue;
    left = Math.max(0, left - (release - time)) + size / speed;
    [largest, time] = [Math.max(largest, left), release];
  }
  return largest;
}

/**
 * If the flow time is at most F, a job larger than F times some speed needs a faster machine. The faster machines,
 * pooled, must then keep up with those jobs. Returns the largest F that was refuted in this way.
 */
export function pooledBound(jobs: readonly Task[], speeds: readonly number[], feasible: number): number {
  const classes = groupBy(
    speeds.toSorted((a, b) => b - a),
    (speed) => speed,
  );
  let pooled = 0;
  const pools = classes.map((alike, rank) => {
    pooled += alike[0] * alike.length;
    return { speed: pooled, slower: classes[rank + 1]?.[0] ?? 0 };
  });
  const largest = jobs.reduce((most, { size }) => Math.max(most, size), 0);
  let [low, high] = [Math.max(largest / classes[0][0], backlog(jobs, 0, pooled)), feasible];
  const rounds = Math.min(20, 2e7 / (jobs.length * pools.length));
  for (let round = 0; round < rounds && pools.length > 1 && below(low, high); round++) {
    const guess = round === 0 ? high * (1 - 1e-9) : (low + high) / 2;
    const needed = pools.reduce(
      (most, { speed, slower }) => Math.max(most, backlog(jobs, guess * slower, speed)),
      0,
    );
    // Either the optimum exceeds the guess, or it is at least what the guess leads to.
    low = Math.max(low, Math.min(guess, needed));
    if (needed <= guess) high = guess;
  }
  return low;
}
