/** A costly function of an instance and a solution, which several hooks of a problem ask about in a row. */
export function lastResultOf<I extends object, S, R>(
  compute: (instance: I, solution: S) => R,
): (instance: I, solution: S) => R {
  const known = new WeakMap<I, { text: string; result: R }>();
  return (instance, solution) => {
    // By content, as a caller may have changed the solution since. An instance is frozen.
    const text = JSON.stringify(solution);
    const last = known.get(instance);
    if (last && last.text === text) return last.result;
    const result = compute(instance, solution);
    if (Object.isFrozen(instance)) known.set(instance, { text, result });
    return result;
  };
}
