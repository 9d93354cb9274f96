// Most lower bounds repeat one phase, later and on a larger scale. Changing a number at a time does not get from n phases
// to n + 1, nor from one factor between them to another. These two steps do.

import { sortBy } from "../base/structures/lists.js";
import type { Random } from "../simulator/random.js";
import { clamp, drawStep, isScale, kinOf } from "./quantities.js";
import { changed, type Quantities, type Request, slotsOf } from "./slots.js";

/** The same numbers within their ranges: from time 0 on, and in a larger unit, as far as that is needed and changes no ratio. */
function fitted(requests: readonly Request[], fields: Quantities): Request[] {
  const slots = slotsOf(requests, Object.keys(fields));
  const excess = new Map<string | undefined, number>();
  let [earliest, isLate] = [Infinity, false];
  for (const { field, value } of slots) {
    const { max, unit, whole, shifts } = fields[field];
    if (shifts) [earliest, isLate] = [Math.min(earliest, value), isLate || value > max];
    else if (unit !== undefined && !whole && max > 0)
      excess.set(unit, Math.max(excess.get(unit) ?? 1, Math.abs(value) / max));
  }
  return changed(requests, slots, ({ field, value }) => {
    const { unit, shifts } = fields[field];
    return clamp((shifts && isLate ? value - earliest : value) / (excess.get(unit) ?? 1), fields[field]);
  });
}

/** Takes the stretch from one request to a later one for a phase, and has it happen once more. */
export function pumped(input: readonly Request[], fields: Quantities, random: Random): readonly Request[] {
  const names = Object.keys(fields);
  const clock = names.find((name) => fields[name].shifts);
  const timeOf = (request: Request): number => (clock === undefined ? 0 : Number(request[clock]));
  const requests = sortBy(input.slice(), timeOf);
  const from = random.int(0, requests.length - 1);
  const to = random.int(from, Math.min(from + 4, requests.length - 1));
  const [first, last] = [requests[from], requests[to]];
  const delay = timeOf(last) - timeOf(first);
  const growth = (field: string): number => {
    const [leader] = kinOf(fields, field).filter((name) => !fields[name].shifts);
    const factor = Math.abs(Number(last[leader]) / Number(first[leader]));
    return !fields[field].whole && factor > 0 && factor < Infinity ? factor : 1;
  };
  const head =
    delay > 0
      ? requests.filter((each) => timeOf(each) < timeOf(last))
      : requests.slice(0, Math.max(to, from + 1));
  const tail = delay > 0 ? requests.filter((each) => timeOf(each) >= timeOf(first)) : requests.slice(from);
  const factors = names.map((name) => (fields[name].shifts ? 1 : growth(name)));
  const later = changed(tail, slotsOf(tail, names), ({ field, value }) =>
    fields[field].shifts ? value + delay : value * factors[names.indexOf(field)],
  );
  return fitted(head.concat(later), fields);
}

/** All numbers of a unit change in concert: the times from one on move along, or a geometric progression gets another factor. */
export function bent(
  requests: readonly Request[],
  index: number,
  fields: Quantities,
  random: Random,
): readonly Request[] {
  const names = Object.keys(fields);
  const pivot = random.pick(slotsOf([requests[index]], names));
  if (!pivot) return requests;
  const quantity = fields[pivot.field];
  const kin = quantity.shifts ? names.filter((name) => fields[name].shifts) : kinOf(fields, pivot.field);
  if (quantity.shifts || !isScale(quantity)) {
    const step = drawStep(quantity, pivot.value, random);
    const moved = slotsOf(requests, kin, random.chance(0.5) ? pivot.value : -Infinity);
    return changed(requests, moved, ({ field, value }) => clamp(value + step, fields[field]));
  }
  const power = 1 + drawStep(quantity, 1, random) / 2;
  return changed(requests, slotsOf(requests, kin, Number.MIN_VALUE), ({ field, value }) =>
    clamp(pivot.value * (value / pivot.value) ** power, fields[field]),
  );
}
