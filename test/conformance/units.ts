// What the numbers of each model measure, written apart from the models' own rules for moving an origin.
//
// readings   fields that are read off a clock or a ruler, and so move with its origin
// lengths    fields in the same unit that do not move
// amounts    fields in another unit, which can be rescaled on their own
// value      which of the two units the objective is in, if any
// fromZero   the objective counts from time 0, so it grows with a shift
// far        the instance with some deadline so far off that it no longer matters
// params     a policy's parameters in the model's unit, with their defaults
// isRaw      it compares the numbers as they are given, so equal ones have to stay equal
// unsteady   policies whose value may rightly change with the unit, or with the last digit, and why

const withFirst = (instance, change) => ({
  ...instance,
  requests: instance.requests.map((request, at) => (at === 0 ? { ...request, ...change } : request)),
});

export const UNITS = {
  "bin-packing": { amounts: ["capacity", "size"], isExact: true },
  packets: {
    readings: ["release", "deadline"],
    isSlotted: true,
    amounts: ["weight"],
    value: "amounts",
    far: (instance, deadline) => ({
      ...withFirst(instance, { deadline }),
      setup: { lookahead: instance.setup.lookahead },
    }),
  },
  "line-tsp": { readings: ["release"], lengths: ["position"], value: "lengths", fromZero: true },
  "dial-a-ride": { readings: ["release"], lengths: ["from", "to"], value: "lengths", fromZero: true },
  intervals: { readings: ["release"], lengths: ["length"] },
  "flow-rejection": { readings: ["release"], lengths: ["sizes"], value: "lengths" },
  jamming: {
    readings: ["time", "horizon"],
    lengths: ["size"],
    value: "lengths",
    far: (instance, horizon) => ({ ...instance, setup: { ...instance.setup, horizon } }),
  },
  // A test takes one unit of time, so there is no other unit.
  testing: { unsteady: { bound2: "it compares limits and sizes with 2" }, fixed: ["limit", "size"] },
  "line-matching": {
    readings: ["position", "servers"],
    value: "lengths",
    params: { "lost-cows": { step: 1 } },
  },
  skyline: {
    isRaw: true,
    readings: ["start", "end"],
    value: "lengths",
    params: { "classified-greedy": { shortest: 1, longest: 256 } },
  },
  "graph-coloring": {},
  // Its times are shares of one period.
  "temp-secretary": { fixed: ["time", "duration"], amounts: ["value"], value: "amounts" },
  "itinerant-list": {},
  "posted-prices": {
    unsteady: { nonadaptive: "of two optimal auctions, it may follow either" },
    amounts: ["values"],
    value: "amounts",
  },
  "max-flow-time": { readings: ["release"], lengths: ["size"], value: "lengths" },
  "delayed-clairvoyance": { readings: ["release"], lengths: ["size"], value: "lengths" },
  "make-to-order": {
    unsteady: { "class-batches": "its classes begin at powers of 2" },
    readings: ["release"],
    lengths: ["size", "deliveryCosts"],
    value: "lengths",
  },
  "machine-minimization": {
    readings: ["release", "deadline"],
    lengths: ["size"],
    far: (instance, deadline) => withFirst(instance, { deadline }),
  },
  "stochastic-scheduling": {
    readings: ["release"],
    lengths: ["times", "values"],
    value: "lengths",
    fromZero: true,
  },
  "unknown-machines": { amounts: ["size"] },
  bidirectional: { readings: ["release"], lengths: ["segments", "headway"], value: "lengths" },
};

/** A copy of some data in which every number under one of these field names is changed. */
export function changed(data, fields, change, isInside = false) {
  if (typeof data === "number") return isInside ? change(data) : data;
  if (Array.isArray(data)) return data.map((part) => changed(part, fields, change, isInside));
  if (typeof data !== "object" || data === null) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, part]) => [key, changed(part, fields, change, fields.includes(key))]),
  );
}
