// A heaviest schedule in linear time, for dense traffic with short windows. The general solver takes twice as long on that.

import { copies, nulls } from "../../base/structures/lists.js";
import type { PacketRequest } from "./model.js";

/** It gives up if there are more slots than this for each packet, or if it looks at more. */
const [MAX_SLOTS, MAX_STEPS] = [4, 40];

const FREE = -1;

/**
 * Adds the packets from the last to the first. Each takes the slot of its release, and those with later deadlines shift on. If they
 * cannot, the lightest of them is dropped. Undefined if the traffic is not of that kind.
 */
export function byShifting(packets: readonly PacketRequest[]): (number | null)[] | undefined {
  if (packets.length === 0) return [];
  const start = packets[0].release;
  const slots = packets[packets.length - 1].release - start + packets.length;
  if (slots > MAX_SLOTS * packets.length + 64) return undefined;
  /** The packet in each slot from `start` on. */
  const held = copies(slots, FREE);
  let steps = 0;

  /** The first free slot that shifting can reach; or else that of the lightest packet on the way, unless that is the new one. */
  function slotToGiveUp({ release, deadline, weight }: PacketRequest): number | undefined {
    let lightest: number | undefined;
    for (let slot = release - start, reach = deadline, least = weight; ; slot++, steps++) {
      if (held[slot] === FREE) return slot;
      const other = packets[held[slot]];
      reach = Math.max(reach, other.deadline);
      // Of two equally light packets the later one goes.
      if (
        other.weight < least ||
        (other.weight === least && (lightest === undefined || held[slot] > held[lightest]))
      ) {
        lightest = slot;
        least = other.weight;
      }
      if (start + slot >= reach) return lightest;
    }
  }

  for (let packet = packets.length - 1; packet >= 0; packet--) {
    const last = slotToGiveUp(packets[packet]);
    if (steps > MAX_STEPS * packets.length) return undefined;
    if (last === undefined) continue;
    let carried = packet;
    for (let slot = packets[packet].release - start; slot < last; slot++)
      if (packets[held[slot]].deadline > packets[carried].deadline)
        [held[slot], carried] = [carried, held[slot]];
    held[last] = carried;
  }
  const schedule = nulls<number>(packets.length);
  for (let slot = 0; slot < slots; slot++) if (held[slot] !== FREE) schedule[held[slot]] = start + slot;
  return schedule;
}
