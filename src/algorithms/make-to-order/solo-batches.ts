import TinyQueue from "tinyqueue";
import { noLater, sameInstant } from "../../base/numbers/rounding.js";
import type { Job } from "../../problems/make-to-order/model.js";
import { Agenda } from "../../problems/shared/scheduling/agenda.js";
import { LagRule } from "./lag-rule.js";

/** Runs SRPT_D for each customer alone, on an imagined machine of some speed, to see which jobs it ships together. */
export class SoloBatches {
  private readonly lag: LagRule;
  private readonly completions = new Agenda();
  private readonly shops = new Map<number, { since: number; queue: TinyQueue<{ job: Job; left: number }> }>();

  private now = 0;

  constructor(
    fees: readonly number[],
    private readonly speed: number,
  ) {
    this.lag = new LagRule(fees);
  }

  next(): number {
    return Math.min(this.completions.next(), this.lag.next());
  }

  /** The batches that are shipped at this time. It must be called at every `next` time. */
  step(time: number, arrivals: readonly Job[]): Job[][] {
    this.now = time;
    this.complete(time);
    for (const job of arrivals) {
      const shop = this.shops.get(job.customer) ?? {
        since: time,
        queue: new TinyQueue<{ job: Job; left: number }>([], (a, b) =>
          sameInstant(a.left, b.left, this.now) ? a.job.id - b.job.id : a.left - b.left,
        ),
      };
      this.shops.set(job.customer, shop);
      const served = shop.queue.peek();
      if (served) served.left -= time - shop.since;
      shop.queue.push({ job, left: job.size / this.speed });
      this.plan(job.customer, time);
    }
    this.complete(time);
    return this.lag.due(time);
  }

  private complete(time: number): void {
    while (noLater(this.completions.next(), time)) {
      for (const customer of this.completions.due(time)) {
        this.lag.finished(this.shops.get(customer)?.queue.pop()?.job as Job, time);
        this.plan(customer, time);
      }
    }
  }

  private plan(customer: number, time: number): void {
    const shop = this.shops.get(customer);
    if (!shop) return;
    shop.since = time;
    this.completions.set(customer, time + (shop.queue.peek()?.left ?? Infinity));
  }
}
