import type { Job, MakeToOrder } from "../../problems/make-to-order/model.js";
import { Agenda } from "../../problems/shared/scheduling/agenda.js";

export const AZAR_ET_AL = "Azar, Epstein, Jeż and Vardi 2016";

/** Ships a customer's finished jobs once they have waited, in total, as long as the delivery costs. */
export class LagRule {
  private readonly agenda = new Agenda();
  private readonly waiting = new Map<number, { jobs: Job[]; since: number; lag: number }>();

  constructor(private readonly fees: readonly number[]) {}

  finished(job: Job, time: number): void {
    const batch = this.waiting.get(job.customer) ?? { jobs: [], since: time, lag: 0 };
    this.waiting.set(job.customer, batch);
    batch.lag += batch.jobs.length * (time - batch.since);
    batch.since = time;
    batch.jobs.push(job);
    this.agenda.set(job.customer, time + (this.fees[job.customer] - batch.lag) / batch.jobs.length);
  }

  next(): number {
    return this.agenda.next();
  }

  /** Takes off the batches that are due. */
  due(time: number): Job[][] {
    return this.agenda.due(time).map((customer) => {
      const jobs = this.waiting.get(customer)?.jobs as Job[];
      this.waiting.delete(customer);
      return jobs;
    });
  }

  /** The customers to deliver to now. */
  deliveries({ time, completed }: MakeToOrder["view"]): number[] {
    for (const job of completed) this.finished(job, time);
    return this.due(time).map(([{ customer }]) => customer);
  }
}
