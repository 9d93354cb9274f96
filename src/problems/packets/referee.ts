import { TOLERANCE, Total } from "../../base/numbers/rounding.js";
import { SearchTree } from "../../base/structures/search-tree.js";
import { aNumber } from "../../modelling/queries.js";
import { Foul, show } from "../../simulator/errors.js";
import { MAX_IDLE_DECISIONS } from "../../simulator/limits.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import {
  type Buffer,
  canonicalOrder,
  NEWER,
  type Packet,
  type PacketRequest,
  type Packets,
  SENT,
  type Sent,
} from "./model.js";

/** A window onto the referee's buffer that offers no way to change it or to see past the lookahead. */
class BufferView implements Buffer {
  readonly #pending: SearchTree<Packet>;
  readonly #newer: (id: number) => Packet[];
  readonly #upcoming: (slot: number) => Packet[];
  readonly #sent: Sent;
  readonly heaviest: Packet;

  constructor(
    readonly slot: number,
    pending: SearchTree<Packet>,
    upcoming: (slot: number) => Packet[],
    newer: (id: number) => Packet[],
    sent: Sent,
  ) {
    this.#pending = pending;
    this.#upcoming = upcoming;
    this.#newer = newer;
    this.#sent = sent;
    this.heaviest = pending.heaviest() as Packet;
  }

  // A property rather than a method, so that it can be destructured.
  readonly earliest = (weight = 0): Packet =>
    this.#pending.firstWeighing(aNumber("earliest", weight) * (1 - TOLERANCE)) ?? this.heaviest;

  get secondHeaviest(): Packet | undefined {
    const heaviest = this.#pending.heaviest();
    if (!heaviest) return undefined;
    this.#pending.delete(heaviest);
    const second = this.#pending.heaviest();
    this.#pending.add(heaviest);
    return second;
  }

  get pending(): Packet[] {
    return this.#pending.toArray();
  }

  [NEWER](id: number): Packet[] {
    return this.#newer(id);
  }

  get [SENT](): Sent {
    return this.#sent;
  }

  get upcoming(): Packet[] {
    return this.#upcoming(this.slot);
  }
}

export class PacketReferee implements Referee<Packets> {
  private readonly decide: Decide<Packets>;
  private readonly lookahead: number;
  private readonly requests: PacketRequest[] = [];
  /** As the policy sees them. Those that are sent or have expired are forgotten, which a long run needs. */
  private readonly packets: (Packet | undefined)[] = [];
  private readonly slots: (number | null)[] = [];
  private readonly pending = new SearchTree(canonicalOrder, ({ weight }) => weight);
  private readonly gain = new Total();
  /** The packets before this one have entered the buffer. */
  private entered = 0;
  /** The first slot that is not yet played. */
  private slot = 0;
  /** The last slot whose outcome the adversary has asked for. */
  private watched = -Infinity;
  private sent: Sent = { count: 0, last: null };
  private idleSlots = 0;

  constructor(private readonly table: Table<Packets>) {
    this.lookahead = table.setup.lookahead;
    this.decide = table.startPolicy(table.setup);
  }

  release(request: PacketRequest): Packets["feedback"] {
    const { release, deadline, weight } = request;
    const firstSeen = release - this.lookahead;
    if (firstSeen <= this.watched) {
      const rule = `slot ${this.watched} is played, so with lookahead ${this.lookahead} a release must be`;
      throw new Foul(
        "adversary",
        `no release in the past: ${rule} after ${this.watched + this.lookahead}, got ${release}`,
      );
    }
    this.playThrough(firstSeen - 1);
    this.packets.push(Object.freeze({ id: this.packets.length, release, deadline, weight }));
    this.requests.push(request);
    this.slots.push(null);
    this.table.admit(request);
    return this.feedback();
  }

  wait(slot: number): Packets["feedback"] {
    const earliest = Math.max(this.slot - 1, 0);
    if (!Number.isSafeInteger(slot) || slot < earliest) {
      throw new Foul("adversary", `a wait must end at a whole slot from ${earliest} on, got ${show(slot)}`);
    }
    this.playThrough(slot);
    this.watched = slot;
    return this.feedback();
  }

  finish(): (number | null)[] {
    this.playThrough(Infinity);
    return this.slots;
  }

  /** With lookahead, a packet comes in the slot in which the policy first sees it. */
  now(): number {
    return Math.max(0, this.watched, (this.requests.at(-1)?.release ?? 0) - this.lookahead);
  }

  private feedback(): Packets["feedback"] {
    const slot = this.slot - 1;
    const { last } = this.sent;
    const sent = last && this.slots[last.id] === slot ? last : null;
    return { slot, sent, gain: this.gain.value };
  }

  private readonly upcoming = (slot: number): Packet[] =>
    (this.packets.slice(this.entered) as Packet[]).filter(({ release }) => release <= slot + this.lookahead);

  private readonly pendingAfter = (id: number): Packet[] =>
    this.packets
      .slice(id + 1, this.entered)
      .filter((packet) => packet !== undefined)
      .sort(canonicalOrder);

  /** Plays every slot up to `last`, jumping over those in which nothing is pending. */
  private playThrough(last: number): void {
    const { requests, packets, pending } = this;
    while (this.slot <= last && this.slot < Infinity) {
      while (this.entered < requests.length && requests[this.entered].release <= this.slot) {
        pending.add(packets[this.entered++] as Packet);
        this.idleSlots = 0;
      }
      for (let first = pending.first(); first && first.deadline < this.slot; first = pending.first()) {
        pending.delete(first);
        packets[first.id] = undefined;
      }
      if (pending.size > 0) this.playSlot(this.slot++);
      else
        this.slot = Math.min(
          this.entered < requests.length ? requests[this.entered].release : Infinity,
          last + 1,
        );
    }
  }

  private playSlot(slot: number): void {
    const choice = this.decide(
      new BufferView(slot, this.pending, this.upcoming, this.pendingAfter, this.sent),
    );
    if (choice === null) {
      if (++this.idleSlots > MAX_IDLE_DECISIONS) {
        throw new Foul(
          "policy",
          `no stalling: it left ${MAX_IDLE_DECISIONS} slots in a row empty with packets pending`,
        );
      }
      this.table.announce(null, slot);
      return;
    }
    const packet = this.pendingPacket(choice, slot);
    this.pending.delete(packet);
    this.packets[packet.id] = undefined;
    this.slots[packet.id] = slot;
    this.gain.add(packet.weight);
    this.sent = { count: this.sent.count + 1, last: packet };
    this.idleSlots = 0;
    this.table.announce(packet, slot);
  }

  private pendingPacket(choice: Packet, slot: number): Packet {
    const id = choice?.id;
    const request: PacketRequest | undefined = typeof id === "number" ? this.requests[id] : undefined;
    if (!request)
      throw new Foul("policy", `a decision must be a pending packet or null, got ${show(choice)}`);
    let fault: string;
    if (request.release > slot) fault = `is released in slot ${request.release}`;
    else if (this.slots[id] !== null) fault = `was sent in slot ${this.slots[id]}`;
    else if (request.deadline < slot) fault = `expired after slot ${request.deadline}`;
    else return this.packets[id] as Packet;
    throw new Foul("policy", `only a pending packet may be sent: in slot ${slot}, packet ${id} ${fault}`);
  }
}
