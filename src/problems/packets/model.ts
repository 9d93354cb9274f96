/** A packet may be sent in any slot from its release to its deadline, both included. */
export interface PacketRequest {
  readonly release: number;
  readonly deadline: number;
  readonly weight: number;
}

export interface Packet extends PacketRequest {
  /** The packet's index in the instance. */
  readonly id: number;
}

/** The buffer in one slot. "Earliest" means the canonical order: earlier deadline, heavier, earlier input. */
export interface Buffer {
  readonly slot: number;
  /** The first of the heaviest pending packets. A policy is consulted only when there is one. */
  readonly heaviest: Packet;
  readonly secondHeaviest: Packet | undefined;
  /** The earliest pending packet that weighs at least `weight`, or else the heaviest. O(log n). */
  earliest(weight?: number): Packet;
  /** All pending packets, earliest first. Reading this takes linear time. */
  readonly pending: readonly Packet[];
  /** The packets that lookahead shows and that are not yet released, by release. */
  readonly upcoming: readonly Packet[];
}

/**
 * Bounded-delay packet scheduling. One packet is sent in each slot, and the profit is the weight sent.
 * With lookahead l, the policy in slot t also sees the packets that are released up to slot t + l.
 */
export interface Packets {
  setup: { lookahead: number; span?: number };
  request: PacketRequest;
  written: PacketRequest;
  view: Buffer;
  /** The pending packet to send, or null to leave the slot empty. */
  decision: Packet | null;
  /** The last slot played, the packet sent in it, and the weight sent so far. */
  feedback: { readonly slot: number; readonly sent: Packet | null; readonly gain: number };
  /** The last slot to play. */
  until: number;
  secret: never;
  /** The slot of each packet, or null for one that is not sent. */
  solution: readonly (number | null)[];
}

/** The referee's view answers `pendingAfter` under this key, in a time that does not depend on the older packets. */
export const NEWER = Symbol("newer packets");

/** The pending packets that are newer than the one with this id, earliest first. */
export const pendingAfter = (
  buffer: Buffer & { [NEWER]?(id: number): Packet[] },
  newest: number,
): readonly Packet[] => buffer[NEWER]?.(newest) ?? buffer.pending.filter(({ id }) => id > newest);

/** Under this key the referee's view tells how many packets were sent, and which was the last. */
export const SENT = Symbol("sent packets");

export interface Sent {
  readonly count: number;
  readonly last: Packet | null;
}

export const sentSoFar = (buffer: Buffer & { [SENT]?: Sent }): Sent | undefined => buffer[SENT];

export function canonicalOrder(a: Packet, b: Packet): number {
  return a.deadline - b.deadline || b.weight - a.weight || a.id - b.id;
}
