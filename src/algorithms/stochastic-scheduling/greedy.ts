import TinyQueue from "tinyqueue";
import { earlier, noLater } from "../../base/numbers/rounding.js";
import { SummaryTree, type TreeSummary } from "../../base/structures/summary-tree.js";
import { Agenda, unlessNever } from "../../problems/shared/scheduling/agenda.js";
import { type Job, meanOn } from "../../problems/stochastic-scheduling/model.js";
import { stochasticScheduling } from "../../problems/stochastic-scheduling/problem.js";
import { definePolicy } from "../../simulator/policy.js";

/** With releases, no job starts before this share of its expected time. */
const DELAY = 2 / 3;

interface Entry {
  readonly id: number;
  readonly weight: number;
  readonly mean: number;
  readonly ready: number;
}

const byPriority = (a: Entry, b: Entry): number => a.mean / a.weight - b.mean / b.weight || a.id - b.id;

class Totals implements TreeSummary<Entry> {
  mean = 0;
  weight = 0;

  clear(): void {
    this.mean = this.weight = 0;
  }

  push({ mean, weight }: Pick<Entry, "mean" | "weight">): void {
    this.mean += mean;
    this.weight += weight;
  }

  append(later: Totals): void {
    this.push(later);
  }
}

/** The jobs of one machine that have not started. */
class Waiting {
  readonly delayed = new TinyQueue<Entry>([], (a, b) => a.ready - b.ready);
  readonly ready = new TinyQueue<Entry>([], byPriority);
  /** When the machine would be free, if every job took its expected time. */
  freeAt = 0;
  private readonly jobs = new SummaryTree(byPriority, () => new Totals());

  /** What a job adds to the expected cost: it waits for those ahead, and delays those behind. */
  increase(job: Entry): number {
    const ahead = this.jobs.summaryOf(undefined, (other) => byPriority(other, job) < 0).mean;
    const behind = this.jobs.summaryOf((other) => byPriority(other, job) > 0).weight;
    return job.weight * (job.mean + ahead) + job.mean * behind;
  }

  add(job: Entry): void {
    this.jobs.add(job);
    this.delayed.push(job);
  }

  /** The most urgent job that is ready, if there is one. */
  take(time: number): Entry | undefined {
    while (noLater(this.delayed.peek()?.ready ?? Infinity, time))
      this.ready.push(this.delayed.pop() as Entry);
    const job = this.ready.pop();
    if (job) this.jobs.delete(job);
    return job;
  }
}

// The abstract leaves the rule for releases to the full paper. This is the one of its fourth version, arXiv:1703.01634v4.
export const greedy = definePolicy(stochasticScheduling, {
  name: "greedy",
  summary:
    "The machine where the expected cost rises least, each in order of weight over expected time; with releases, after a delay",
  citation: "Gupta, Moseley, Uetz and Xie 2017",
  basis: "published",
  create({ setup: { machines, releases } }) {
    const queues = Array.from({ length: machines }, () => new Waiting());
    const agenda = new Agenda();

    function assign(job: Job): number {
      let [chosen, least, entry] = [0, Infinity, undefined as Entry | undefined];
      for (let machine = 0; machine < Math.min(job.among ?? machines, machines); machine++) {
        const mean = meanOn(job, machine);
        if (mean === Infinity) continue;
        const own = {
          id: job.id,
          weight: job.weight,
          mean,
          ready: releases ? Math.max(job.release, DELAY * mean) : 0,
        };
        const cost = queues[machine].increase(own) + job.weight * (1 + 1 / DELAY) * own.ready;
        if (!entry || earlier(cost, least)) [chosen, least, entry] = [machine, cost, own];
      }
      queues[chosen].add(entry as Entry);
      agenda.set(chosen, job.release);
      return chosen;
    }

    return ({ time, arrival }) => {
      if (arrival) return { machine: assign(arrival) };
      const queue: number[] = [];
      for (const machine of agenda.due(time)) {
        const waiting = queues[machine];
        // Without releases nothing more will come, so all can be queued at once.
        while (noLater(waiting.freeAt, time)) {
          const job = waiting.take(time);
          if (!job) break;
          queue.push(job.id);
          if (releases) waiting.freeAt = time + job.mean;
        }
        agenda.set(
          machine,
          earlier(time, waiting.freeAt) ? waiting.freeAt : (waiting.delayed.peek()?.ready ?? Infinity),
        );
      }
      return { queue, wakeAt: unlessNever(agenda.next()) };
    };
  },
});
