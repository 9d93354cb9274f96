import * as z from "zod";
import { howMany, positive } from "../../../modelling/fields.js";
import type { Random } from "../../../simulator/random.js";
import type { Task } from "./srpt.js";

/** The mean of `spread ** u` for a uniform u. */
export function meanOfLogUniform(spread: number): number {
  return spread === 1 ? 1 : (spread - 1) / Math.log(spread);
}

/** The parameters of `poissonJobs`. */
export function trafficParams(n: number): {
  n: z.ZodDefault<z.ZodInt>;
  load: z.ZodDefault<z.ZodNumber>;
  spread: z.ZodDefault<z.ZodNumber>;
} {
  return { n: howMany(n), load: positive.default(0.7), spread: z.number().min(1).max(1e50).default(20) };
}

/** Poisson arrivals of log-uniform size from 1 to `spread`, which keep machines of this total speed busy at `load`. */
export function* poissonJobs(
  { n, load, spread }: { n: number; load: number; spread: number },
  speed: number,
  random: Random,
): Generator<Task> {
  const gap = meanOfLogUniform(spread) / (load * speed);
  for (let [job, release] = [0, 0]; job < n; job++, release += random.exponential(gap))
    yield { release, size: spread ** random() };
}
