import { setTimeout as sleep } from "node:timers/promises";
import type { Home } from "../io/homes.js";
import { Interrupted } from "../simulator/errors.js";
import type { Model } from "../simulator/problem.js";
import { type Carried, unpack } from "../threads/carry.js";
import { createPool } from "../threads/pool.js";
import { isBetter, type Restarts, restart, WINDOW } from "../threads/restarts.js";
import type { Chain, Climb } from "./anneal.js";
import type { Evaluation, Target } from "./evaluate.js";

/** Once a search is told to stop, each of its remaining steps gets this long. */
export const GRACE_MS = 2000;

/** Runs the chains on threads, which load the model and the policy anew. Those that do not stop when told to are abandoned. */
export async function onThreads<M extends Model>(
  { policy, setup, seed }: Target<M>,
  source: { readonly home: Home; readonly spec: string },
  jobs: number,
  plan: Omit<Restarts<Evaluation<M>>, "climb" | "width">,
  signal?: AbortSignal,
): Promise<Climb<M> & { readonly isAbandoned?: boolean }> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const pool = createPool<Chain<M>, Carried<Climb<M>>>(
    new URL("../search/worker.js", import.meta.url),
    Math.min(jobs, WINDOW),
    { ...source, setup, seed, stop },
  );
  let sofar: Climb<M> | undefined;
  async function climb(chain: Chain<M>): Promise<Climb<M>> {
    const { best, evaluations } = unpack(await pool.run(chain));
    sofar = {
      best: sofar && !isBetter(best, sofar.best) ? sofar.best : best,
      evaluations: (sofar?.evaluations ?? 0) + evaluations,
    };
    return { best, evaluations };
  }
  let halt = (): void => {};
  const patience = new Promise<undefined>((resolve) => {
    halt = () => {
      Atomics.store(stop, 0, 1);
      resolve(sleep(GRACE_MS, undefined, { ref: false }));
    };
  });
  signal?.addEventListener("abort", halt);
  try {
    const found = await Promise.race([restart({ ...plan, width: jobs + 1, climb }), patience]);
    if (found) return found;
    if (sofar) return { ...sofar, isAbandoned: true };
    throw new Interrupted(
      `interrupted while policy "${policy.label}" was not answering, and before anything was found`,
    );
  } finally {
    signal?.removeEventListener("abort", halt);
    await pool.destroy();
  }
}
