/** An endless iterator is read this far. */
const MAX_ENTRIES = 10_000;
const MAX_DEPTH = 6;

function namesOf(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...namesOf(Object.getPrototypeOf(object))];
}

function entriesOf(iterable: Iterable<unknown>): unknown[] {
  const entries: unknown[] = [];
  for (const entry of iterable) if (entries.push(entry) === MAX_ENTRIES) break;
  return entries;
}

const isIterator = (value: unknown): value is IterableIterator<unknown> =>
  typeof value === "object" && value !== null && Symbol.iterator in value && "next" in value;

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return `throws ${error}`;
  }
}

/** The texts of objects that cannot change, such as the requests that many views show. */
const settled = new WeakMap<object, string>();

const isSettled = (object: object): boolean =>
  Object.isFrozen(object) &&
  Object.getPrototypeOf(object) === Object.prototype &&
  Object.values(Object.getOwnPropertyDescriptors(object)).every(
    ({ get, value }) => !get && Object(value) !== value,
  );

/**
 * All that can be read off a value, as text: getters, sets and maps included. A method counts for nothing, unless `calls`
 * gives the lists of arguments to try it with.
 */
export function snapshot(
  value: unknown,
  calls?: (arity: number) => readonly (readonly unknown[])[],
  depth = 0,
): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > MAX_DEPTH) return "…";
  const known = settled.get(value);
  if (known !== undefined) return known;
  const inner = (part: unknown): string => snapshot(part, depth < 1 ? calls : undefined, depth + 1);
  // To read an iterator would use it up.
  if (isIterator(value)) return "iterator";
  if (Symbol.iterator in value) return `[${entriesOf(value as Iterable<unknown>).map(inner)}]`;
  const fields = namesOf(value)
    .filter((name) => name !== "constructor")
    .map((name) => {
      const field = attempt(() => Reflect.get(value, name));
      if (typeof field !== "function" || !calls) return `${name}:${inner(field)}`;
      const answers = calls(field.length).map((list) =>
        attempt(() => {
          const answer = field.apply(value, list);
          return isIterator(answer) ? entriesOf(answer) : answer;
        }),
      );
      return `${name}():${answers.map((answer) => snapshot(answer, undefined, depth + 1))}`;
    });
  const text = `{${fields}}`;
  if (isSettled(value)) settled.set(value, text);
  return text;
}
