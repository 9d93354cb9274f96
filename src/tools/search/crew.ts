import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { codeFile } from "../../base/package.js";
import { homeOf } from "../../io/homes.js";
import type { Entry } from "../../modelling/model.js";
import type { Adversary } from "../../simulator/adversary.js";
import type { Policy } from "../../simulator/policy.js";
import { type Carried, unpack } from "../engine/carry.js";
import type { Controls } from "../engine/controls.js";
import { createPool, DEFAULT_JOBS, deathIn } from "../engine/pool.js";
import { WINDOW } from "../engine/restarts.js";
import { listedAs } from "../engine/stored/spec.js";
import type { Target } from "./landscape.js";
import { type Done, isAgainstAll, perform, type Quest, type Task, targetOf } from "./tasks.js";

/** Once a search is told to stop, each of its remaining steps gets this long. */
export const GRACE_MS = 2000;

/** Starting threads takes as long as so many evaluations. */
const WORTH_THREADS = 5000;

/** A thread has died, or did not stop when it was told to. */
export class Abandoned extends Error {}

/** Whoever does the tasks of a search. */
export interface Crew {
  /** How many tasks to keep under way. */
  readonly width: number;
  perform<T extends Task>(task: T): Promise<Done<T>>;
  isStopped(): boolean;
}

export interface Hiring extends Controls {
  readonly model: Entry;
  readonly policy: Policy;
  /** What the user called the policy, if it was by a name or a path. */
  readonly spec: string | undefined;
  readonly quest: Quest;
  readonly evaluations: number;
}

export function thisThread(
  targetFor: (quest: Quest) => Target,
  adversaries: readonly Adversary[],
  isStopped = (): boolean => false,
): Crew {
  const here = async (task: Task): Promise<Done> =>
    perform(targetFor(task.quest), adversaries, await setImmediate(task), isStopped);
  return { width: 1, isStopped, perform: here as Crew["perform"] };
}

/** Does some work with threads, which load the model and the policy anew; or with this thread, where they cannot or do not pay. */
export async function withCrew<T>(hiring: Hiring, work: (crew: Crew) => Promise<T>): Promise<T> {
  const { model, policy, signal, jobs = DEFAULT_JOBS } = hiring;
  let hasLoss = false;
  const isStopped = (): boolean => hasLoss || (signal?.aborted ?? false);
  const [home, listed] = [homeOf(model), await listedAs(policy, model)];
  const spec = hiring.spec ?? listed;
  // Only on another thread can a policy that hangs be stopped.
  const mayHang = signal !== undefined && !(listed && home && "module" in home);
  const canLoad = spec !== undefined || isAgainstAll(hiring.quest);
  if (!home || !canLoad || !(mayHang || (jobs > 1 && hiring.evaluations > WORTH_THREADS)))
    return work(thisThread((quest) => targetOf(model, policy, quest), model.adversaries, isStopped));

  const stop = new Int32Array(new SharedArrayBuffer(4));
  const worker = codeFile("tools/search/worker.js");
  const pool = createPool<Task, Carried<Done>>(worker, Math.min(jobs, WINDOW), { home, spec, stop });
  let halt = (): void => {};
  const patience = new Promise<undefined>((resolve) => {
    halt = () => {
      Atomics.store(stop, 0, 1);
      resolve(sleep(GRACE_MS, undefined, { ref: hasLoss }));
    };
  });
  // The others get their time to hand in what they have.
  const mourn = (error: unknown): Promise<undefined> => {
    const death = deathIn(error);
    if (!death) throw error;
    hiring.warn?.(`${death}, so the search ends with the best that it has found`);
    hasLoss = true;
    halt();
    return patience;
  };
  const elsewhere = async (task: Task): Promise<Done> => {
    const carried = await Promise.race([pool.run(task).catch(mourn), patience]);
    if (!carried) throw new Abandoned();
    return unpack(carried);
  };
  signal?.addEventListener("abort", halt);
  if (isStopped()) halt();
  try {
    return await work({ width: jobs + 1, isStopped, perform: elsewhere as Crew["perform"] });
  } finally {
    signal?.removeEventListener("abort", halt);
    await pool.destroy();
  }
}
