// A problem's mutations, for inputs that must keep more rules than those know of.
import type { Candidate, Mutations } from "../simulator/parts/mutations.js";
import type { Model } from "../simulator/problem.js";

/** The same moves, each followed by `legal`. */
export function keepingTo<M extends Model>(
  mutations: Mutations<M>,
  legal: (candidate: Candidate<M>) => Candidate<M>,
): Mutations<M> {
  const { numbers, around } = mutations;
  function* each(candidates: Iterable<Candidate<M>>): Generator<Candidate<M>> {
    for (const candidate of candidates) yield legal(candidate);
  }
  return {
    ...mutations,
    start: (setup, random) => legal(mutations.start(setup, random)),
    mutate: (candidate, random) => legal(mutations.mutate(candidate, random)),
    repair: (candidate) => legal(mutations.repair(candidate)),
    rescalings: (candidate) => each(mutations.rescalings(candidate)),
    roundings: (candidate) => each(mutations.roundings(candidate)),
    numbers:
      numbers &&
      ((candidate) => {
        const point = numbers(candidate);
        return { ...point, with: (values) => legal(point.with(values)) };
      }),
    around: around && ((candidate) => keepingTo(around(candidate), legal)),
  };
}
