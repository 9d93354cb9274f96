import { earlier, instant, lostIn, Total } from "../../base/numbers/rounding.js";
import { aNumber } from "../../modelling/queries.js";
import { Clock, type Timeline, wakeUpTime } from "../../simulator/clock.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import type { Backlog, Channel, Jamming, JammingRequest } from "./model.js";
import { Pending } from "./pending.js";
import { type Spoilt, spoiltIn } from "./spoilt.js";

interface Sending {
  readonly packet: number;
  readonly size: number;
  readonly start: number;
  readonly end: number;
}

export class JammingReferee implements Referee<Jamming>, Timeline {
  private readonly clock = new Clock(this);
  private readonly pending = new Pending();
  private readonly queries: Omit<Backlog, "time" | "after"> = {
    largest: (limit = Infinity) => this.pending.largest(aNumber("largest", limit)),
    smallest: (limit = 0) => this.pending.smallest(aNumber("smallest", limit)),
    totalBelow: (size) => this.pending.totalBelow(aNumber("totalBelow", size)),
  };
  private readonly decide: Decide<Jamming>;
  private latest = 0;
  private readonly starts: (number | null)[] = [];
  private readonly spoilt: Spoilt[] = [];
  private readonly sent = new Total();
  private sending: Sending | undefined;
  /** What has been sent since the last request. */
  private readonly recent: Sending[] = [];
  private after: Backlog["after"] = "idle";
  private wakeAt = Infinity;
  /** The end of the packet that was started last, and what rounding took from it. */
  private readonly last = { end: 0, lost: 0 };

  constructor(private readonly table: Table<Jamming>) {
    this.decide = table.startPolicy(table.setup);
  }

  release(request: JammingRequest): Channel {
    const { time, size } = request;
    this.clock.arrive(time);
    if (size === undefined) {
      if (this.sending) this.spoilt.push({ ...this.sending, end: time });
      this.sending = undefined;
      this.after = "jam";
    } else this.pending.add(this.starts.length, size);
    this.latest = time;
    this.confirm(this.table.setup.horizon ?? Infinity);
    this.starts.push(null);
    this.table.admit(request);
    return this.channelAt(time);
  }

  wait(until: Jamming["until"]): Channel {
    const isClear = (): boolean => this.pending.isEmpty;
    this.clock.watch(until === "done" ? { when: isClear } : until, (time) => this.channelAt(time));
    return this.channelAt(this.clock.horizon);
  }

  finish(): (number | null)[] {
    const horizon = this.table.setup.horizon ?? this.latest;
    if (horizon >= this.clock.horizon) this.clock.waitFor(() => Infinity, horizon);
    this.confirm(horizon);
    spoiltIn.set(this.starts, this.spoilt);
    return this.starts;
  }

  now(): number {
    return this.clock.horizon;
  }

  nextEvent(): number {
    return this.sending?.end ?? this.wakeAt;
  }

  reach(): boolean {
    this.wakeAt = Infinity;
    if (this.sending) {
      const { size } = this.sending;
      this.recent.push(this.sending);
      this.pending.removeOldest(size);
      this.sent.add(size);
      this.sending = undefined;
      this.after = "sent";
      this.clock.progress();
    }
    return true;
  }

  /** Idling is legal here: it only loses profit. */
  owed(): undefined {
    return undefined;
  }

  consult(time: number): void {
    const { pending, after, table } = this;
    this.after = "idle";
    if (this.sending || pending.isEmpty || !earlier(time, table.setup.horizon ?? Infinity)) return;
    const { largest, smallest, totalBelow } = this.queries;
    const decision = this.decide({ time, after, largest, smallest, totalBelow });
    this.wakeAt = Infinity;
    const packet = typeof decision === "number" ? pending.oldest(decision) : undefined;
    if (typeof decision === "object" && decision?.wakeAt !== undefined)
      this.wakeAt = wakeUpTime(decision.wakeAt, time);
    else if (typeof decision === "number" && packet !== undefined) {
      const length = decision / table.setup.speed + (time === this.last.end ? this.last.lost : 0);
      const end = time + length;
      this.sending = { packet, size: decision, start: time, end };
      this.last.end = end;
      this.last.lost = lostIn(time, length, end);
    } else if (decision !== null) {
      throw new Foul(
        "policy",
        `a decision must be the size of a pending packet, null or { wakeAt }, got ${show(decision)}`,
      );
    }
    table.announce(decision, time);
  }

  /** An adversary may have watched past the horizon, so only what ends by then counts. */
  private confirm(horizon: number): void {
    for (let sent = this.recent.pop(); sent; sent = this.recent.pop())
      if (sent.end <= horizon + 2 * instant(horizon)) this.starts[sent.packet] = sent.start;
  }

  private channelAt(time: number): Channel {
    const { sending } = this;
    return { time, sending: sending && { size: sending.size, start: sending.start }, sent: this.sent.value };
  }
}
