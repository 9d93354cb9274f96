// The numbers in an input, wherever in a request they stand.
import type { Quantity } from "./quantities.js";

export type Request = Readonly<Record<string, unknown>>;
export type Fields = Readonly<Record<string, Quantity>>;

/** One number in an input. */
export interface Slot {
  readonly index: number;
  readonly field: string;
  /** Its place in a list field. */
  readonly entry: number | undefined;
  readonly value: number;
}

/** Adds those of one field of one request. */
export function addSlots(slots: Slot[], requests: readonly Request[], index: number, field: string): void {
  const value = requests[index][field];
  if (typeof value === "number") slots.push({ index, field, entry: undefined, value });
  else if (Array.isArray(value))
    for (let entry = 0; entry < value.length; entry++)
      if (typeof value[entry] === "number") slots.push({ index, field, entry, value: value[entry] });
}

export function slotsOf(requests: readonly Request[], names: readonly string[]): Slot[] {
  const slots: Slot[] = [];
  for (let index = 0; index < requests.length; index++)
    for (const field of names) addSlots(slots, requests, index, field);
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
    const request = { ...copy[index] };
    request[field] =
      entry === undefined ? newValue(slot) : (request[field] as number[]).with(entry, newValue(slot));
    copy[index] = request;
  }
  return copy;
}
