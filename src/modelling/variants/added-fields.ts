// Shows a policy the fields that a variant has added to the requests. The referee of the original knows nothing of them.
import { noLater } from "../../base/numbers/rounding.js";
import { BadQuery, InputError, show } from "../../simulator/errors.js";
import type { Model, Problem, Referee } from "../../simulator/problem.js";
import { relaying } from "./relaying.js";

/** The same view with further parts. It may be frozen, and its getters may read private fields, so they are passed on. */
function extended(view: object, more: object): object {
  const copy = {};
  for (let holder = view; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder))
    for (const [key, { value, get, enumerable }] of Object.entries(
      Object.getOwnPropertyDescriptors(holder),
    )) {
      if (key === "constructor" || key in copy) continue;
      const part = get
        ? { get: () => Reflect.get(view, key) }
        : { value: typeof value === "function" ? value.bind(view) : value };
      Object.defineProperty(copy, key, { ...part, enumerable });
    }
  return Object.assign(copy, more);
}

/** The referee, and what its views tell. */
export function showingFields(base: Problem, names: readonly string[]): Pick<Problem, "referee" | "sight"> {
  const { time, disclosure, sight } = base;
  const revealedAt = (typeof disclosure === "object" && disclosure.revealedAt) || time;
  const observed = new WeakMap<object, () => unknown>();
  const addedTo = (request: object): object =>
    Object.fromEntries(names.map((name) => [name, Reflect.get(request, name)]));

  const referee: Problem["referee"] = (table) => {
    const released: object[] = [];
    let inner: Referee<Model> | undefined;
    // A referee with a clock is handed a request before it has played up to that request's time.
    const isKnown = (id: number): boolean =>
      Number.isInteger(id) &&
      id in released &&
      !(revealedAt && inner?.now && !noLater(revealedAt(released[id], table.setup, id), inner.now()));
    function added(id: number): object {
      if (isKnown(id)) return addedTo(released[id]);
      throw new BadQuery(`added takes the index of a request that has arrived, got ${show(id)}`);
    }
    function widened(view: unknown): object {
      if (typeof view !== "object" || view === null || Array.isArray(view))
        throw new InputError(`a view of ${base.id} is no object, so it cannot show the field ${names[0]}`);
      const isAboutLatest = !inner?.now && disclosure !== "at the start";
      const wider = extended(view, isAboutLatest ? addedTo(released[released.length - 1] ?? {}) : {});
      if (!isAboutLatest) Object.assign(wider, { added });
      if (sight)
        observed.set(wider, () => [sight(view), released.filter((_, id) => isKnown(id)).map(addedTo)]);
      return wider;
    }
    const seated = relaying(base, table, {
      onRelease: (request) => released.push(request),
      consult: (view, decide) => decide(widened(view)),
    });
    inner = seated;
    return seated;
  };
  return { referee, sight: sight && ((view) => observed.get(view as object)?.()) };
}

/** The original's words, with the further fields after each request. */
export function tellingFields({ words }: Problem, names: readonly string[]): Problem["words"] {
  if (!words) return undefined;
  return (setup) => {
    const own = words(setup);
    if (!own.request) return own;
    return {
      ...own,
      request(request, ...rest) {
        const given = Object.entries(request).filter(
          ([name, value]) => names.includes(name) && value !== undefined,
        );
        return [
          own.request?.(request, ...rest),
          ...given.map(([name, value]) => `${name} ${show(value)}`),
        ].join(", ");
      },
    };
  };
}
