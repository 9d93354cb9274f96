import { type Buffer, type Packet, pendingAfter, sentSoFar } from "../../problems/packets/model.js";
import { heaviestSchedule } from "../../problems/packets/optimum.js";
import { Plan } from "./plan.js";
import type { Entry } from "./ranking.js";

/**
 * The heaviest schedule of the pending packets and those of the next slot, earliest first.
 * Among equal weights it prefers pending packets, in their canonical order, and then the others in the order of the input.
 */
export class Outlook {
  private plan = new Plan();
  private entries = new Map<number, Entry>();
  private newest = -1;
  private sent?: number;

  /** The packets that it has in this slot and in the two after it, as far as there are any. */
  firstThree(buffer: Buffer): Packet[] {
    this.catchUp(buffer);
    const { plan } = this;
    const coming = buffer.upcoming.filter(({ release }) => release === buffer.slot + 1);
    // Those that fit together from the next slot on leave this one to a pending packet, so the plan need not know their release.
    const guests = heaviestSchedule(coming).flatMap((slot, index) =>
      slot === null
        ? []
        : [plan.add(coming[index], coming[index].weight, coming[index].deadline, Number.MAX_VALUE)],
    );
    let first: Packet | undefined;
    const later: Packet[] = [];
    for (
      let entry = plan.following();
      entry && !(first && later.length >= 2);
      entry = plan.following(entry)
    ) {
      const packet = entry.packet as Packet;
      if (!first && packet.release <= buffer.slot) first = packet;
      else later.push(packet);
    }
    for (const guest of guests) plan.delete(guest);
    return first ? [first, ...later.slice(0, 2)] : [];
  }

  /** It reads the whole buffer anew, unless that tells of one packet sent since the last time. */
  private catchUp(buffer: Buffer): void {
    const sent = sentSoFar(buffer);
    const entry = sent?.last && sent.count - 1 === this.sent ? this.entries.get(sent.last.id) : undefined;
    if (entry) this.plan.delete(entry);
    else [this.plan, this.entries, this.newest] = [new Plan(), new Map(), -1];
    this.entries.delete(sent?.last?.id ?? -1);
    this.sent = sent?.count;
    this.plan.advanceTo(buffer.slot);
    for (const packet of pendingAfter(buffer, this.newest)) {
      this.entries.set(packet.id, this.plan.add(packet, packet.weight, packet.deadline, packet.deadline));
      this.newest = Math.max(this.newest, packet.id);
    }
  }
}
