// Other ways to write an input, among which a search looks for short numbers and for exact thresholds.

import { groupBy } from "../base/structures/lists.js";
import type { Numbers } from "../simulator/parts/mutations.js";
import { clamp, rounder, sizeOfStep } from "./quantities.js";
import { changed, type Quantities, type Request, type Slot, slotsOf } from "./slots.js";

export function* rescalings(input: readonly Request[], fields: Quantities): Generator<Request[]> {
  const names = Object.keys(fields);
  const shifting = slotsOf(input, names).filter(({ field }) => fields[field].shifts);
  const earliest = shifting.reduce((least, { value }) => Math.min(least, value), Infinity);
  const requests = changed(input, shifting, ({ value }) => value - earliest);
  yield requests;
  const slots = slotsOf(requests, names).filter(
    ({ field }) => fields[field].unit !== undefined && !fields[field].whole,
  );
  for (const scaled of groupBy(slots, ({ field }) => fields[field].unit))
    for (const one of new Set(scaled.map(({ value }) => Math.abs(value)).filter((value) => value > 0)))
      yield changed(requests, scaled, ({ value }) => value / one);
}

export function* roundings(requests: readonly Request[], fields: Quantities): Generator<Request[]> {
  const slots = slotsOf(requests, Object.keys(fields));
  for (const slot of slots) {
    const { min, whole } = fields[slot.field];
    const values = rounder(slot.value).filter(
      (each) => (min <= 0 || each > 0) && (!whole || Number.isInteger(each)),
    );
    if (values.length === 0) continue;
    // Numbers that are nearly equal may have to stay equal, or in their order.
    const near = slots.filter(
      ({ value }) => Math.abs(Math.abs(value) - Math.abs(slot.value)) <= 1e-3 * Math.abs(slot.value),
    );
    const equal = near.filter(({ value }) => value === slot.value);
    for (const value of values) {
      const mirrored = (other: Slot): number => (other.value * slot.value < 0 ? -value : value) + 0;
      if (near.length > equal.length) yield changed(requests, near, mirrored);
      if (equal.length > 1) yield changed(requests, equal, () => value);
      yield changed(requests, [slot], () => value);
    }
  }
}

/** Equal numbers of one unit count as one, and stay equal. */
export function numbersOf(requests: readonly Request[], fields: Quantities): Numbers<Request[]> {
  const slots = slotsOf(
    requests,
    Object.keys(fields).filter((name) => !fields[name].whole),
  );
  const ties = groupBy(slots, ({ field, value }) => [fields[field].unit ?? field, value]);
  const indexes = new Map(ties.flatMap((tie, index) => tie.map((slot) => [slot, index] as const)));
  return {
    values: ties.map(([{ value }]) => value),
    scales: ties.map(([{ field, value }]) => sizeOfStep(fields[field], value)),
    with: (values) =>
      changed(requests, slots, (slot) => clamp(values[indexes.get(slot) as number], fields[slot.field])),
  };
}
