import type { Candidate, Mutations } from "../simulator/mutations.js";
import type { Model } from "../simulator/problem.js";
import type { Random } from "../simulator/random.js";
import { clamp, drawStep, drawValue, type Quantity, rounder } from "./quantities.js";

/** What a model says about its requests, from which its mutations follow. */
export interface RequestSpace<M extends Model>
  extends Partial<Pick<Mutations<M>, "evaluations" | "setup" | "promise">> {
  /** The most requests in an input. */
  size(setup: M["setup"]): number;
  /** The numeric fields, if there are any. */
  fields?(setup: M["setup"]): Record<string, Quantity>;
  /** Makes a request from a random value for each of those, if it has other fields or is a list. */
  draw?(value: (field: string) => number, setup: M["setup"], random: Random): M["request"];
  /** Changes what is not a number. */
  flip?(request: M["request"], random: Random): M["request"];
  /** Makes legal what is within the fields' ranges. */
  repair?(requests: readonly M["request"][], setup: M["setup"]): readonly M["request"][];
}

type Request = Readonly<Record<string, unknown>>;

/** One number in an input. */
interface Slot {
  readonly index: number;
  readonly field: string;
  /** Its place in a list field. */
  readonly entry?: number;
  readonly value: number;
}

function slotsOf(requests: readonly Request[], fields: Record<string, Quantity>): Slot[] {
  const slots: Slot[] = [];
  requests.forEach((request, index) => {
    for (const field in fields) {
      const value = request[field];
      if (typeof value === "number") slots.push({ index, field, value });
      else if (Array.isArray(value))
        for (const [entry, each] of value.entries()) slots.push({ index, field, entry, value: each });
    }
  });
  return slots;
}

function changed(
  requests: readonly Request[],
  slots: readonly Slot[],
  newValue: (slot: Slot) => number,
): Request[] {
  const copy = [...requests];
  for (const slot of slots) {
    const { index, field, entry } = slot;
    const value =
      entry === undefined ? newValue(slot) : (copy[index][field] as number[]).with(entry, newValue(slot));
    copy[index] = { ...copy[index], [field]: value };
  }
  return copy;
}

/** Changes one number, and perhaps with it the equal ones, the larger ones, or the rest of its request. */
function tweak(requests: readonly Request[], fields: Record<string, Quantity>, random: Random): Request[] {
  const slots = slotsOf(requests, fields);
  if (slots.length === 0) return [...requests];
  const chosen = random.pick(slots);
  const quantity = fields[chosen.field];
  const alike = slots.filter(
    ({ field }) =>
      field === chosen.field || (quantity.unit !== undefined && fields[field].unit === quantity.unit),
  );
  const scope = random();
  let moved = [chosen];
  if (scope < 0.2) moved = alike.filter(({ value }) => value === chosen.value);
  else if (scope < 0.3)
    moved = alike.filter(({ field, value }) => field === chosen.field && value >= chosen.value);
  else if (scope < 0.45) moved = alike.filter(({ index }) => index === chosen.index);

  const way = random();
  let target = chosen.value;
  if (way < 0.08) target = drawValue(quantity, random);
  else if (way < 0.22) target = random.pick(alike).value * (quantity.min < 0 && random.chance(0.5) ? -1 : 1);
  // A borrowed value is often wanted just above or just below itself.
  if (way >= 0.15) target += drawStep(quantity, target, random) * (way < 0.22 && !quantity.whole ? 1e-3 : 1);
  const scales = quantity.min > 0 && !quantity.whole;
  return changed(requests, moved, ({ field, value }) =>
    clamp(
      value === chosen.value
        ? target
        : scales
          ? (value * target) / chosen.value
          : value + target - chosen.value,
      fields[field],
    ),
  );
}

/** The run of equal requests around one. */
function groupAt(requests: readonly Request[], index: number): [from: number, to: number] {
  const text = JSON.stringify(requests[index]);
  let [from, to] = [index, index + 1];
  while (from > 0 && JSON.stringify(requests[from - 1]) === text) from--;
  while (to < requests.length && JSON.stringify(requests[to]) === text) to++;
  return [from, to];
}

const DEFAULT_EVALUATIONS = 200_000;

/**
 * Makes a problem's `mutations`, with which `search` changes an input, from the ranges of its fields.
 *
 * @example
 * mutationsOf<BinPacking>({
 *   size: () => 20,
 *   fields: ({ capacity }) => ({ size: { min: 1, max: capacity, whole: true } }),
 * });
 */
export function mutationsOf<M extends Model>(space: RequestSpace<M>): Mutations<M> {
  const fieldsUnder = (setup: M["setup"]): Record<string, Quantity> => space.fields?.(setup) ?? {};
  const requestsOf = ({ requests }: Candidate<M>): readonly Request[] => requests as readonly Request[];
  const legal = (setup: M["setup"], requests: readonly object[]): Candidate<M> => ({
    setup,
    requests: space.repair?.(requests, setup) ?? requests,
  });

  function draw(setup: M["setup"], random: Random): Request {
    const fields = fieldsUnder(setup);
    const value = (field: string): number => drawValue(fields[field], random);
    return (
      (space.draw?.(value, setup, random) as Request) ??
      Object.fromEntries(Object.keys(fields).map((field) => [field, value(field)]))
    );
  }

  function step(setup: M["setup"], requests: readonly Request[], random: Random): readonly Request[] {
    const fields = fieldsUnder(setup);
    const [index, place] = [random.int(0, requests.length - 1), random.int(0, requests.length)];
    const kind = requests.length === 0 ? 0 : random();
    if (kind < 0.06) return requests.toSpliced(place, 0, draw(setup, random));
    if (kind < 0.12) return requests.toSpliced(place, 0, ...tweak([requests[index]], fields, random));
    if (kind < 0.22) return requests.toSpliced(index, 1);
    if (kind < 0.26) return requests.toSpliced(index, 1).toSpliced(place, 0, requests[index]);
    if (kind < 0.29) return requests.toSpliced(index, 0, requests[index]);
    if (kind < 0.32) {
      // A whole group is dropped, doubled, or moved.
      const [from, to] = groupAt(requests, index);
      const [group, rest] = [requests.slice(from, to), requests.toSpliced(from, to - from)];
      return random.pick([
        rest,
        rest.toSpliced(from, 0, ...group, ...group),
        rest.toSpliced(place, 0, ...group),
      ]);
    }
    if (kind < 0.42 && space.flip)
      return requests.with(index, space.flip(requests[index], random) as Request);
    return tweak(requests, fields, random);
  }

  return {
    evaluations: space.evaluations ?? DEFAULT_EVALUATIONS,
    setup: space.setup,
    promise: space.promise,
    repair: ({ setup, requests }) => legal(setup, requests),

    start(setup, random) {
      return legal(
        setup,
        Array.from({ length: random.int(1, Math.ceil(space.size(setup) / 2)) }, () => draw(setup, random)),
      );
    },

    mutate(candidate, random) {
      const { setup } = candidate;
      let requests = requestsOf(candidate);
      do requests = step(setup, requests, random);
      while (random.chance(0.35));
      return legal(setup, requests.slice(0, space.size(setup)));
    },

    *rescalings(candidate) {
      const { setup } = candidate;
      const fields = fieldsUnder(setup);
      const shifting = slotsOf(requestsOf(candidate), fields).filter(({ field }) => fields[field].shifts);
      const earliest = Math.min(...shifting.map(({ value }) => value));
      const requests = changed(requestsOf(candidate), shifting, ({ value }) => value - earliest);
      yield legal(setup, requests);
      const slots = slotsOf(requests, fields).filter(
        ({ field }) => fields[field].unit !== undefined && !fields[field].whole,
      );
      for (const unit of new Set(slots.map(({ field }) => fields[field].unit))) {
        const scaled = slots.filter(({ field }) => fields[field].unit === unit);
        for (const one of new Set(scaled.map(({ value }) => Math.abs(value)).filter((value) => value > 0))) {
          yield legal(
            setup,
            changed(requests, scaled, ({ value }) => value / one),
          );
        }
      }
    },

    *roundings(candidate) {
      const { setup } = candidate;
      const fields = fieldsUnder(setup);
      const slots = slotsOf(requestsOf(candidate), fields);
      for (const slot of slots) {
        const { min, whole } = fields[slot.field];
        // Numbers that are nearly equal may have to stay equal, or in their order.
        const near = slots.filter(
          ({ value }) => Math.abs(Math.abs(value) - Math.abs(slot.value)) <= 1e-3 * Math.abs(slot.value),
        );
        for (const value of rounder(slot.value).filter(
          (each) => (min <= 0 || each > 0) && (!whole || Number.isInteger(each)),
        )) {
          const mirrored = (other: Slot): number => (other.value * slot.value < 0 ? -value : value) + 0;
          if (near.length > 1) yield legal(setup, changed(requestsOf(candidate), near, mirrored));
          yield legal(
            setup,
            changed(requestsOf(candidate), [slot], () => value),
          );
        }
      }
    },
  };
}
