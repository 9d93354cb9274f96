import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "bullmq";
import { toJson } from "../../../io/serialize.js";
import { isIndex } from "../../../modelling/fields.js";
import { InputError } from "../../../simulator/errors.js";
import type { Warn } from "../../../simulator/instance.js";
import { onThisMachine } from "../executor.js";
import { loadPlan, type SweepPlan } from "../plan.js";
import { isWorse, type Rank } from "../round.js";
import {
  connect,
  doneKeyOf,
  identityOf,
  keyOf,
  LEASE_MS,
  PREFIX,
  type Server,
  SWEEPS,
} from "./connection.js";

const POLL_MS = 250;

/** A round is dealt again when its worker falls silent, and fails when that has happened so often. */
const MAX_STALLS = 3;
/** After a restart of the server, a sweep needs a moment to take its key again. */
const GRACE_POLLS = 12;

/** All that a worker takes from the queue: the numbers of some cells of one round. */
function cellsIn(data: unknown, { manifest, variants }: SweepPlan): number[] {
  const roundOf = (cell: number): number => Math.floor(cell / variants.length);
  if (
    Array.isArray(data) &&
    data.length > 0 &&
    data.length <= variants.length &&
    data.every((cell) => isIndex(cell, manifest.cells) && roundOf(cell) === roundOf(data[0]))
  )
    return data;
  throw new Error("a task must list cells of one round of this experiment");
}

/** Waits for this sweep to begin. Where only others are running, the worker has the wrong file. */
async function awaitSweep({ redis }: Server, plan: SweepPlan): Promise<void> {
  const sweep = identityOf(plan.manifest);
  for (;;) {
    const known = await redis.smembers(SWEEPS);
    const leases = known.length > 0 ? await redis.mget(known.map(keyOf)) : [];
    const running = known.filter((_, at) => leases[at] !== null);
    if (running.includes(sweep)) return;
    if (running.length > 0) {
      const short = (identity: string): string => identity.slice(0, identity.lastIndexOf("-") + 13);
      throw new InputError(
        `${plan.file}: its fingerprint ${short(sweep)} differs from the running sweep's (${running.map(short).join(", ")}); the experiment, its inputs and arguments, and the version must be the same`,
      );
    }
    await sleep(POLL_MS);
  }
}

/** Plays cells of this file's experiment for a sweep elsewhere, until that is over. Returns how many. */
export async function serveSweep(
  file: string,
  url: string,
  { jobs, runLimit, warn }: { jobs: number; runLimit?: number; warn: Warn },
): Promise<number> {
  const plan = await loadPlan(file, warn);
  const sweep = identityOf(plan.manifest);
  const server = await connect(url);
  const { redis, lost, fault } = server;
  const executor = onThisMachine(plan, jobs, runLimit);
  const worst: Rank[] = [];
  let [count, isOver] = [0, false];
  let broken: unknown;

  async function play(data: unknown): Promise<string> {
    const played = await executor.play({ cells: cellsIn(data, plan), worst }).catch((error) => {
      broken = error;
      throw error;
    });
    for (const { cell, drawing } of played) {
      const player = plan.manifest.experiment.policies.indexOf(cell.player);
      // The half makes the same cell worse than its own record, so that it is drawn again if it is dealt again.
      const rank = drawing && { cell: cell.cell + 0.5, ratio: drawing.run.ratio.lower };
      if (rank && isWorse(rank, worst[player])) worst[player] = rank;
    }
    count += played.length;
    return toJson(played);
  }

  let worker: Worker | undefined;
  async function serve(): Promise<void> {
    await awaitSweep(server, plan);
    worker = new Worker(sweep, (job) => play(job.data), {
      connection: redis,
      prefix: PREFIX,
      concurrency: jobs + 1,
      lockDuration: LEASE_MS,
      stalledInterval: LEASE_MS / 4,
      maxStalledCount: MAX_STALLS,
    });
    worker.on("error", () => {});
    for (let missed = 0; !isOver; await sleep(POLL_MS)) {
      if (broken !== undefined) throw broken;
      const [running, done] = await redis.mget(keyOf(sweep), doneKeyOf(sweep));
      if (!running && done) return;
      missed = running ? 0 : missed + 1;
      if (missed > GRACE_POLLS)
        throw fault(
          `the sweep has died or was stopped before it was complete; this worker played ${count} cells`,
        );
    }
  }

  try {
    await Promise.race([lost, serve()]);
    return count;
  } catch (error) {
    throw error instanceof InputError ? error : fault(error);
  } finally {
    isOver = true;
    await Promise.race([lost, worker?.close(true)]).catch(() => {});
    redis.disconnect();
    await executor.close();
  }
}
