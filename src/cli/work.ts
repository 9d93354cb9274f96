import { DEFAULT_JOBS } from "../tools/engine/worker-pool.js";
import { serveSweep } from "../tools/sweep/cluster/serve.js";
import { warn } from "./terminal/output.js";
import { passArguments } from "./terminal/sweep.js";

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
