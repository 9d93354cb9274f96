import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Queue } from "bullmq";
import { InputError } from "../../simulator/errors.js";
import type { Warn } from "../../simulator/instance.js";
import type { Plan } from "../plan.js";
import { parsePlayed } from "../results.js";
import { failedCell, type Played } from "../round.js";
import type { Executor } from "../threads.js";
import { connect, identityOf, keyOf, LEASE_MS, PREFIX, type Server, SWEEPS } from "./connection.js";

/** Rounds in the queue at a time, which is also the most worker threads that can be kept busy. */
const WIDTH = 1024;
const POLL_MS = 50;
const PATIENCE_MS = 30_000;

/** Takes the sweep's key. That of a sweep which was killed runs out meanwhile. */
async function lease({ redis, fault }: Server, sweep: string): Promise<void> {
  const deadline = Date.now() + LEASE_MS + 1000;
  while (!(await redis.set(keyOf(sweep), "running", "PX", LEASE_MS, "NX"))) {
    if (Date.now() > deadline) throw fault("another sweep of this experiment is running there");
    await sleep(250);
  }
  await redis.sadd(SWEEPS, sweep);
}

function playedIn(job: Job, plan: Plan, cells: readonly number[]): Played[] {
  if (typeof job.returnvalue !== "string")
    return cells.map((cell) => failedCell(plan, cell, `no worker finished it: ${job.failedReason}`));
  const played = parsePlayed(job.returnvalue);
  if (played.map(({ cell }) => cell.cell).join() !== cells.join())
    throw new InputError(`a worker that was given the cells ${cells} answered for others`);
  return played;
}

/** Hands rounds out through a queue. Only this side writes results, and it takes one answer for each round. */
export async function overRedis(plan: Plan, url: string, warn: Warn): Promise<Executor> {
  const server = await connect(url);
  const { redis, lost, fault } = server;
  const sweep = identityOf(plan.manifest);
  const queue = new Queue(sweep, { connection: redis, prefix: PREFIX });
  queue.on("error", () => {});
  const explain = (error: unknown): never => {
    throw error instanceof InputError ? error : fault(error);
  };
  try {
    // What an earlier sweep left in the queue is played again, if it is not in the folder.
    await Promise.race([lost, lease(server, sweep).then(() => queue.obliterate({ force: true }))]);
  } catch (error) {
    redis.disconnect();
    explain(error);
  }

  const awaited = new Map<string, (job: Job) => void>();
  let isOpen = true;
  async function collect(): Promise<void> {
    for (let warnAt = Date.now() + PATIENCE_MS; isOpen; ) {
      if (!(await redis.pexpire(keyOf(sweep), LEASE_MS)))
        throw fault("it has lost the sweep; run the same command again to resume");
      const jobs = (await queue.getJobs(["completed", "failed"])).filter(Boolean);
      await Promise.all(jobs.map((job) => job.remove()));
      for (const job of jobs) awaited.get(job.id as string)?.(job);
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
        awaited.set(jobId, (answer) => {
          failures.delete(reject);
          awaited.delete(jobId);
          resolve(answer);
        });
        queue.add("round", cells, { jobId, attempts: 3 }).catch((error) => reject(fault(error)));
      });
      return playedIn(job, plan, cells);
    },
    async close() {
      isOpen = false;
      const tidy = async (): Promise<void> => {
        await collecting;
        await redis.multi().del(keyOf(sweep)).srem(SWEEPS, sweep).exec();
        await queue.obliterate({ force: true });
      };
      // All results are on disk by now, so a failure here loses nothing.
      await Promise.race([lost, tidy()]).catch(() => {});
      redis.disconnect();
    },
  };
}
