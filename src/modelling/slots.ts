// The numbers in an input, wherever in a request they stand.
import type { Quantity } from "./quantities.js";

export type Request = Readonly<Record<string, unknown>>;
export type Quantities = Readonly<Record<string, Quantity>>;

/** One number in an input. */
export interface Slot {
  readonly index: number;
  readonly field: string;
  /** Its index in a list field. */
  readonly entry: number | undefined;
  readonly value: number;
}

/** Adds those of one field of one request, from `least` to `most`. */
export function addSlots(
  slots: Slot[],
  requests: readonly Request[],
  index: number,
  field: string,
  least = -Infinity,
  most = Infinity,
): void {
  const held = requests[index][field];
  if (typeof held === "number") {
    if (least <= held && held <= most) slots.push({ index, field, entry: undefined, value: held });
  } else if (Array.isArray(held))
    held.forEach((value, entry) => {
      if (typeof value === "number" && least <= value && value <= most)
        slots.push({ index, field, entry, value });
    });
}

export function slotsOf(
  requests: readonly Request[],
  names: readonly string[],
  least?: number,
  most?: number,
): Slot[] {
  const slots: Slot[] = [];
  for (let index = 0; index < requests.length; index++)
    for (const field of names) addSlots(slots, requests, index, field, least, most);
  return slots;
}

export function changed(
  requests: readonly Request[],
  slots: readonly Slot[],
  newValue: (slot: Slot) => number,
): Request[] {
  const copy = requests.slice();
  for (const slot of slots) {
    const { index, field, entry } = slot;
    const value = newValue(slot);
    if (value === slot.value) continue;
    // A request is copied once, however many of its numbers change.
    const request: Record<string, unknown> =
      copy[index] === requests[index] ? { ...copy[index] } : copy[index];
    request[field] = entry === undefined ? value : (request[field] as number[]).with(entry, value);
    copy[index] = request;
  }
  return copy;
}
