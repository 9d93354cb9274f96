// The `units` of a kit say what the numbers of its model measure. They are written apart from the models' own rules for moving an origin.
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

export const withFirst = (instance, change) => ({
  ...instance,
  requests: instance.requests.map((request, at) => (at === 0 ? { ...request, ...change } : request)),
});

/** A copy of some data in which every number under one of these field names is changed. */
export function changed(data, fields, change, isInside = false) {
  if (typeof data === "number") return isInside ? change(data) : data;
  if (Array.isArray(data)) return data.map((part) => changed(part, fields, change, isInside));
  if (typeof data !== "object" || data === null) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, part]) => [key, changed(part, fields, change, fields.includes(key))]),
  );
}
