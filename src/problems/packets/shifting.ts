import { nulls, wholeZeros, zeros } from "../../base/structures/zeros.js";
import type { PacketRequest } from "./model.js";

/** It gives up if there are more slots than this for each packet, or if it takes more steps. */
const [MAX_SLOTS, MAX_STEPS] = [4, 40];

/**
 * A heaviest schedule in linear time, for dense traffic with short windows; otherwise undefined. Packets are added from the last to the
 * first. Each takes the slot of its release, and those with later deadlines shift on. If they cannot, the lightest of them is dropped.
 */
export function byShifting(packets: readonly PacketRequest[]): (number | null)[] | undefined {
  const { length } = packets;
  if (length === 0) return [];
  const base = packets[0].release;
  const slots = packets[length - 1].release - base + length;
  if (slots > MAX_SLOTS * length + 64) return undefined;
  // For each slot: its packet, counted from 1, with the deadline and the weight of that.
  const [held, deadlines, weights] = [wholeZeros(slots), zeros(slots), zeros(slots)];
  for (let packet = length, steps = 0; packet > 0; packet--) {
    const request = packets[packet - 1];
    const first = request.release - base;
    let carried = packet;
    let deadline = request.deadline - base;
    let weight = request.weight;
    let lightest = -1;
    let slot = first;
    for (let reach = deadline, least = weight; held[slot] > 0; slot++, steps++) {
      if (deadlines[slot] > reach) reach = deadlines[slot];
      // Of two equally light packets the later one goes.
      if (
        weights[slot] < least ||
        (weights[slot] === least && (lightest < 0 || held[slot] > held[lightest]))
      ) {
        lightest = slot;
        least = weights[slot];
      }
      if (slot < reach) continue;
      // Every slot that any of these could take is full.
      slot = lightest;
      break;
    }
    if (steps > MAX_STEPS * length) return undefined;
    if (slot < 0) continue;
    for (let at = first; at <= slot; at++) {
      if (at < slot && deadlines[at] <= deadline) continue;
      const other = held[at];
      const otherDeadline = deadlines[at];
      const otherWeight = weights[at];
      held[at] = carried;
      deadlines[at] = deadline;
      weights[at] = weight;
      carried = other;
      deadline = otherDeadline;
      weight = otherWeight;
    }
  }
  const schedule = nulls<number>(length);
  for (let slot = 0; slot < slots; slot++) if (held[slot] > 0) schedule[held[slot] - 1] = base + slot;
  return schedule;
}
