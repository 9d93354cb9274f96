import { homeOf } from "../../io/homes.js";
import type { Entry } from "../../modelling/model.js";
import type { Adversary } from "../../simulator/adversary.js";
import type { Policy } from "../../simulator/policy.js";
import type { Controls } from "../engine/controls.js";
import { listedAs } from "../engine/players.js";
import { WINDOW } from "../engine/restarts.js";
import { DEFAULT_JOBS, type PoolOptions, WorkerPool } from "../engine/worker-pool.js";
import type { Target } from "./landscape.js";
import {
  isAgainstAll,
  perform,
  type SearchSpec,
  type SearchTask,
  type SearchTaskResult,
  targetOf,
} from "./tasks.js";

/** Starting threads takes as long as so many evaluations. */
const WORTH_THREADS = 5000;

/** A pool whose results have the types of their tasks. */
export interface SearchPool
  extends Pick<WorkerPool<SearchTask, SearchTaskResult>, "width" | "isStopped" | "close"> {
  perform<T extends SearchTask>(task: T): Promise<SearchTaskResult<T>>;
}

export interface PoolSettings extends Controls {
  readonly model: Entry;
  readonly policy: Policy;
  /** What the user called the policy, if it was by a name or a path. */
  readonly spec: string | undefined;
  readonly query: SearchSpec;
  readonly evaluations: number;
}

/** Without `threads`, it works on this thread. */
export function poolFor(
  targetFor: (query: SearchSpec) => Target,
  adversaries: readonly Adversary[],
  options: Omit<PoolOptions<SearchTask, SearchTaskResult>, "here"> = {},
): SearchPool {
  const here = (task: SearchTask, isStopped: () => boolean): SearchTaskResult =>
    perform(targetFor(task.query), adversaries, task, isStopped);
  return new WorkerPool({ ...options, here }) as SearchPool;
}

/** Does some work with threads, which load the model and the policy anew; or with this thread, where they cannot or do not pay. */
export async function withPool<T>(
  settings: PoolSettings,
  work: (pool: SearchPool) => Promise<T>,
): Promise<T> {
  const { model, policy, signal, warn, jobs = DEFAULT_JOBS } = settings;
  const [home, listed] = [homeOf(model), await listedAs(policy, model)];
  const spec = settings.spec ?? listed;
  // Only on another thread can a policy that hangs be stopped.
  const mayHang = signal !== undefined && !(listed && home && "module" in home);
  const canLoad = spec !== undefined || isAgainstAll(settings.query);
  const isWorthIt = mayHang || (jobs > 1 && settings.evaluations > WORTH_THREADS);
  const threads = { count: Math.min(jobs, WINDOW), file: "tools/search/worker.js", data: { home, spec } };
  const pool = poolFor((query) => targetOf(model, policy, query), model.adversaries, {
    threads: home && canLoad && isWorthIt ? threads : undefined,
    isStopped: () => signal?.aborted ?? false,
    warn,
  });
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
