import { serveSweep } from "../sweep/cluster/serve.js";
import { DEFAULT_JOBS } from "../threads/pool.js";
import { warn } from "./output.js";
import { passArguments } from "./sweep.js";

export async function work(
  file: string,
  args: readonly string[],
  { redis, jobs = DEFAULT_JOBS, runLimit }: { redis: string; jobs?: number; runLimit?: number },
): Promise<number> {
  passArguments(file, args);
  console.error(
    `the sweep is over; this worker played ${await serveSweep(file, redis, { jobs, runLimit, warn })} cells`,
  );
  return 0;
}
