/** Gives an object a field that is computed when it is first read. In all else it is an ordinary one: a copy of the object has it too. */
export function withLazy<T extends object, Name extends string, Value>(
  object: T,
  name: Name,
  compute: () => Value,
): T & Record<Name, Value> {
  let known: { value: Value } | undefined;
  return Object.defineProperty(object, name, {
    enumerable: true,
    configurable: true,
    get() {
      known ??= { value: compute() };
      return known.value;
    },
    set(value: Value) {
      known = { value };
    },
  }) as T & Record<Name, Value>;
}
