import type { Condition } from "../../simulator/clock.js";

/** A packet has a `size`; a jam has `jam: true`. */
export interface JammingRequest {
  readonly time: number;
  readonly size?: number;
  readonly jam?: boolean;
}

/** The pending packets when the channel is free. Packets of one size are alike, and go in order of release. */
export interface Backlog {
  readonly time: number;
  /** What ended at this instant. A jam outranks a packet that ended exactly with it. */
  readonly after: "sent" | "jam" | "idle";
  /** The largest pending size up to `limit`. O(log k) for k sizes, like the next two. */
  largest(limit?: number): number | undefined;
  /** The smallest pending size above `limit`. */
  smallest(limit?: number): number | undefined;
  /** The total size of the pending packets that are smaller than `size`. */
  totalBelow(size: number): number;
}

export interface Channel {
  readonly time: number;
  /** The packet under way. */
  readonly sending: { readonly size: number; readonly start: number } | undefined;
  /** The total size sent so far. */
  readonly sent: number;
}

/**
 * Packet scheduling under adversarial jamming. One packet is sent at a time, without interruption, and a jam
 * spoils the one under way. The profit is the size completed by the horizon. The policy sends at `speed`, and the
 * optimum at speed 1.
 */
export interface Jamming {
  setup: { speed: number; horizon?: number };
  request: JammingRequest;
  written: JammingRequest;
  view: Backlog;
  /** The size of the packet to send; null to idle until the next arrival or jam; or a time to idle until. */
  decision: number | null | { readonly wakeAt: number };
  feedback: Channel;
  until: Condition<Channel>;
  secret: never;
  /** For each request, when its successful transmission starts. Null for a jam, and for a packet not sent. */
  solution: readonly (number | null)[];
}

/** Without a horizon in the setup, the run ends with its last request. */
export function horizonOf(setup: Jamming["setup"], requests: readonly JammingRequest[]): number {
  return setup.horizon ?? requests.at(-1)?.time ?? 0;
}
