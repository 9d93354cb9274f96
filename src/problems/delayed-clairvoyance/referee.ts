import { below } from "../../base/numbers/rounding.js";
import { isIndex } from "../../modelling/fields.js";
import { anId } from "../../modelling/queries.js";
import { Foul, show } from "../../simulator/errors.js";
import { MAX_MAGNITUDE } from "../../simulator/limits.js";
import { JobReferee } from "../shared/scheduling/job-referee.js";
import type { DelayedClairvoyance, Job, Service, Sharing } from "./model.js";
import { Processor } from "./processor.js";

const refuse = (rule: string): never => {
  throw new Foul("policy", rule);
};

export class SharingReferee extends JobReferee<DelayedClairvoyance, Job> {
  private readonly processor = new Processor(this.table.setup.alpha);
  private readonly sizes: (number | undefined)[] = [];
  private readonly steps: (Sharing & { time: number })[] = [];
  /** The requests before this one are settled, and have been admitted. */
  private settled = 0;
  private readonly unsettled = new Map<number, DelayedClairvoyance["written"]>();
  private revealed: number[] = [];
  private ended: number[] = [];

  protected enter(request: DelayedClairvoyance["written"], id: number): Job {
    const { release, size } = request;
    if (size === undefined && this.table.setup.alpha === 0)
      throw new Foul("adversary", "with alpha = 0, a size is seen at the release and cannot stay open");
    this.sizes.push(size);
    if (size !== undefined && this.settled === id) {
      this.table.admit(request);
      this.settled++;
    } else this.unsettled.set(id, request);
    return { id, release };
  }

  reveal(secret: DelayedClairvoyance["secret"]): Service {
    const { job, size } = secret ?? {};
    if (!isIndex(job, this.jobs.length) || this.sizes[job] !== undefined)
      throw new Foul("adversary", `only an open size can be fixed, got ${show(secret)}`);
    const least = this.processor.elapsed(job, this.clock.horizon) / this.table.setup.alpha;
    if (typeof size !== "number" || !(size <= MAX_MAGNITUDE && below(least, size)))
      throw new Foul(
        "adversary",
        `job ${job} has stayed hidden so long that its size must exceed ${least}, got ${show(size)}`,
      );
    this.sizes[job] = size;
    if (job < this.processor.ends.length) this.processor.fix(job, size);
    for (; this.sizes[this.settled] !== undefined; this.settled++) {
      const request = this.unsettled.get(this.settled) as DelayedClairvoyance["written"];
      this.unsettled.delete(this.settled);
      this.table.admit({ ...request, size: this.sizes[this.settled] });
    }
    return this.stateAt(this.clock.horizon);
  }

  override wait(until: DelayedClairvoyance["until"]): Service {
    if (until === "done" || (typeof until === "object" && until?.by === undefined))
      this.requireSizes("a wait without a last time");
    return super.wait(until);
  }

  override finish(): DelayedClairvoyance["solution"] {
    this.requireSizes("the end of the input");
    return super.finish();
  }

  private requireSizes(occasion: string): void {
    if (this.settled < this.jobs.length)
      throw new Foul("adversary", `the size of job ${this.settled} must be fixed before ${occasion}`);
  }

  override nextEvent(): number {
    return Math.min(super.nextEvent(), this.processor.nextEvent());
  }

  override reach(time: number): boolean {
    this.processor.advance(time, (job, completes) => {
      (completes ? this.ended : this.revealed).push(job);
      if (completes) this.retire(job);
    });
    return super.reach(time);
  }

  protected stateAt(time: number): Service {
    return { time, elapsed: (job) => this.processor.elapsed(anId("elapsed", job), time) };
  }

  protected takeOrders(time: number, arrivals: readonly Job[]): DelayedClairvoyance["decision"] {
    for (const { id } of arrivals) this.processor.add(this.sizes[id], time);
    const known = this.table.setup.alpha === 0 ? arrivals.map(({ id }) => id) : this.revealed;
    const revealed = known
      .filter((id) => this.pending.has(id))
      .map((id) => ({ id, size: this.sizes[id] as number }));
    const view = { time, elapsed: this.stateAt(time).elapsed, arrivals, revealed, completed: this.ended };
    [this.revealed, this.ended] = [[], []];
    const orders = this.ask(view, ["move", "shares"]);
    this.processor.apply(orders, time, refuse);
    const sharing = {
      move: orders.move?.map(({ job, to }) => ({ job, to })),
      shares: orders.shares?.map(({ group, share }) => ({ group, share })),
    };
    this.steps.push({ time, ...sharing });
    return { ...sharing, wakeAt: orders.wakeAt };
  }

  protected solution(): DelayedClairvoyance["solution"] {
    return this.steps;
  }
}
