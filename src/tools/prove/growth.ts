// Where states do not end, some part of them keeps taking new values. This finds it.
import { indexAbove } from "../../base/structures/lists.js";
import { show } from "../../simulator/errors.js";

/** The states that are looked at, of the early ones and of all. */
const SAMPLE = 4000;

/** The values under each path. The items of a list count together, and its size counts as a value of its own. */
function collect(data: unknown, path: string, seen: Map<string, Set<unknown>>): void {
  const note = (where: string, value: unknown): void =>
    void seen.set(where, (seen.get(where) ?? new Set()).add(value));
  if (typeof data !== "object" || data === null) {
    note(path, data);
    return;
  }
  const isList = Symbol.iterator in data;
  const parts = isList ? [...(data as Iterable<unknown>)].entries() : Object.entries(data);
  let size = 0;
  for (const [name, part] of parts) {
    if (size++ < 100)
      collect(part, isList || /^\d+$/.test(`${name}`) ? `${path}[]` : `${path}.${name}`, seen);
  }
  note(`the size of ${path}`, size);
}

function valuesIn<State>(
  states: readonly State[],
  count: number,
  partsOf: (state: State) => object,
): Map<string, Set<unknown>> {
  const seen = new Map<string, Set<unknown>>();
  const stride = Math.ceil(count / SAMPLE) | 1;
  for (let at = count - 1; at >= 0; at -= stride)
    for (const [name, part] of Object.entries(partsOf(states[at]))) collect(part, name, seen);
  return seen;
}

/** Until a search is so deep, a field that grows may only be filling up. */
const SURE_DEPTH = 8;

/** A clause that names the field whose range has grown most in the last quarter of the search. `depths` is rising. */
export function growthIn<State>(
  states: readonly State[],
  depths: readonly number[],
  partsOf: (state: State) => object,
): string | undefined {
  const depth = depths[depths.length - 1];
  const early = valuesIn(states, indexAbove(depths, 0.75 * depth), partsOf);
  const fields = [...valuesIn(states, states.length, partsOf)].map(([path, values]) => {
    const before = early.get(path) ?? new Set();
    const fresh = [...values].filter((value) => !before.has(value));
    const reach = (all: Iterable<unknown>): number =>
      [...all].reduce(
        (most: number, value) => Math.max(most, Math.abs(Number(value)) || `${value}`.length),
        0,
      );
    // A number that is bounded can still take ever more values.
    const isGrowing = before.size > 0 && (reach(values) > reach(before) || fresh.length > SAMPLE / 10);
    return { path, fresh, share: isGrowing ? fresh.length / values.size : 0 };
  });
  const [{ path, fresh, share }] = fields.sort((a, b) => b.share - a.share);
  return share > 0
    ? `${path.replace(/(\[\])+$/, "")} ${depth < SURE_DEPTH ? "seems to grow" : "grows"}, and has come to ${show(fresh[0])}`
    : undefined;
}
