import { sortBy } from "../../structures/sort.js";
import type { PacketRequest } from "./model.js";

/** The slots that a set of bits can stand for. */
const SLOTS = 31;

/** Whether the packets, which are sorted by release, are few and lie within a few slots. */
export function areFew(packets: readonly PacketRequest[]): boolean {
  if (packets.length > SLOTS) return false;
  for (const { deadline } of packets) if (deadline - packets[0].release >= SLOTS) return false;
  return true;
}

/** The packet in each slot, counted from the first. Only those of the slots in use mean anything. */
const holders = new Int32Array(SLOTS);
const windows = new Int32Array(SLOTS);

/**
 * A heaviest schedule of few packets, as a search asks for by the million. The heaviest come first, and each is kept if
 * others can move over for it.
 */
export function heaviestOfFew(packets: readonly PacketRequest[]): (number | null)[] {
  const first = packets[0]?.release;
  const slots: (number | null)[] = [];
  const byWeight: number[] = [];
  for (let packet = 0; packet < packets.length; packet++) {
    const { release, deadline } = packets[packet];
    windows[packet] = ((2 << (deadline - release)) - 1) << (release - first);
    slots.push(null);
    byWeight.push(packet);
  }
  let used = 0;
  let seen = 0;
  function place(packet: number): boolean {
    const free = windows[packet] & ~used;
    for (let open = free || windows[packet] & ~seen; open !== 0; open &= ~seen) {
      const bit = open & -open;
      const slot = 31 - Math.clz32(bit);
      seen |= bit;
      if (free === 0 && !place(holders[slot])) continue;
      used |= bit;
      holders[slot] = packet;
      slots[packet] = first + slot;
      return true;
    }
    return false;
  }
  // Slots that led nowhere stay blocked, until a packet is placed.
  for (const packet of sortBy(byWeight, (each) => -packets[each].weight)) if (place(packet)) seen = 0;
  return slots;
}
