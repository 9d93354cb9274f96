import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Queue } from "bullmq";
import { InputError } from "../../../simulator/errors.js";
import type { Warn } from "../../../simulator/instance.js";
import type { Executor } from "../executor.js";
import type { SweepPlan } from "../plan.js";
import { parsePlayed } from "../results.js";
import { failedCell, type Played } from "../round.js";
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

/** Rounds in the queue at a time, which is also the most worker threads that can be kept busy. */
const WIDTH = 1024;
const POLL_MS = 50;
const PATIENCE_MS = 30_000;
/** How often the rounds under way are looked for in the queue. */
const AUDIT_MS = 3000;

/** Takes the sweep's key. That of a sweep which was killed runs out meanwhile. */
async function lease({ redis, fault }: Server, sweep: string, token: string): Promise<void> {
  const deadline = Date.now() + LEASE_MS + 1000;
  while (!(await redis.set(keyOf(sweep), token, "PX", LEASE_MS, "NX"))) {
    if (Date.now() > deadline) throw fault("another sweep of this experiment is running there");
    await sleep(250);
  }
  await redis.multi().del(doneKeyOf(sweep)).sadd(SWEEPS, sweep).exec();
}

/** Keeps the key, and takes it again if the server has forgotten it. */
async function renew(server: Server, sweep: string, token: string): Promise<void> {
  if ((await server.redis.get(keyOf(sweep))) === token) await server.redis.pexpire(keyOf(sweep), LEASE_MS);
  else await lease(server, sweep, token);
}

function playedIn(job: Job, plan: SweepPlan, cells: readonly number[]): Played[] {
  if (typeof job.returnvalue !== "string")
    return cells.map((cell) => failedCell(plan, cell, `no worker finished it: ${job.failedReason}`));
  const played = parsePlayed(job.returnvalue);
  if (played.map(({ cell }) => cell.cell).join() !== cells.join())
    throw new InputError(`a worker that was given the cells ${cells} answered for others`);
  return played;
}

/** Hands rounds out through a queue. Only this side writes results, and it takes one answer for each round. */
export async function overRedis(plan: SweepPlan, url: string, warn: Warn): Promise<Executor> {
  const server = await connect(url);
  const { redis, lost, fault } = server;
  const sweep = identityOf(plan.manifest);
  const token = randomUUID();
  const queue = new Queue(sweep, { connection: redis, prefix: PREFIX });
  queue.on("error", () => {});
  const explain = (error: unknown): never => {
    throw error instanceof InputError ? error : fault(error);
  };
  try {
    // What an earlier sweep left in the queue is played again, if it is not in the folder.
    await Promise.race([lost, lease(server, sweep, token).then(() => queue.obliterate({ force: true }))]);
  } catch (error) {
    redis.disconnect();
    explain(error);
  }

  const awaited = new Map<string, { cells: readonly number[]; take(job: Job): void }>();
  let isOpen = true;
  const deal = (jobId: string, cells: readonly number[]): Promise<unknown> =>
    queue.add("round", cells, { jobId, attempts: 3 });

  /** A server that restarts from an older snapshot has forgotten the later rounds, which are then dealt again. */
  async function audit(): Promise<void> {
    const rounds = [...awaited];
    const found = await Promise.all(rounds.map(([jobId]) => redis.exists(queue.toKey(jobId))));
    const vanished = rounds.filter((_, at) => found[at] === 0);
    if (vanished.length > 0)
      warn("the server has lost some of the queue, as after a restart; those cells are dealt again");
    await Promise.all(vanished.map(([jobId, { cells }]) => deal(jobId, cells)));
  }

  async function collect(): Promise<void> {
    for (let [warnAt, auditAt] = [Date.now() + PATIENCE_MS, Date.now() + AUDIT_MS]; isOpen; ) {
      await renew(server, sweep, token);
      if (Date.now() >= auditAt) {
        await audit();
        auditAt = Date.now() + AUDIT_MS;
      }
      const jobs = (await queue.getJobs(["completed", "failed"])).filter(Boolean);
      await Promise.all(jobs.map((job) => queue.remove(job.id as string)));
      for (const job of jobs) awaited.get(job.id as string)?.take(job);
      if (jobs.length > 0) warnAt = Infinity;
      else await sleep(POLL_MS);
      if (Date.now() < warnAt) continue;
      warnAt = Infinity;
      if ((await queue.getActiveCount()) === 0)
        warn("no worker has taken a cell yet; start hindsight worker with the same file and --redis");
    }
  }
  const collecting = Promise.race([lost, collect()]).catch(explain);
  const failures = new Set<(error: unknown) => void>();
  collecting.catch((error) => {
    isOpen = false;
    for (const fail of failures) fail(error);
  });

  return {
    width: WIDTH,
    async play({ cells }) {
      if (!isOpen) await collecting;
      const jobId = `round-${cells[0]}`;
      const job = await new Promise<Job>((resolve, reject) => {
        failures.add(reject);
        const take = (answer: Job): void => {
          failures.delete(reject);
          awaited.delete(jobId);
          resolve(answer);
        };
        deal(jobId, cells).catch((error) => reject(fault(error)));
        awaited.set(jobId, { cells, take });
      });
      return playedIn(job, plan, cells);
    },
    async close(isComplete) {
      isOpen = false;
      const tidy = async (): Promise<void> => {
        await collecting;
        if (isComplete) await redis.set(doneKeyOf(sweep), token, "PX", 60 * LEASE_MS);
        await redis.multi().del(keyOf(sweep)).srem(SWEEPS, sweep).exec();
        await queue.obliterate({ force: true });
      };
      // All results are on disk by now, so a failure here loses nothing.
      await Promise.race([lost, tidy()]).catch(() => {});
      redis.disconnect();
    },
  };
}
