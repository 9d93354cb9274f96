// The plain landscape: a candidate is an input, and its ratio is that of one run.
import { InstanceError } from "../../simulator/errors.js";
import { parseSetup, parseWholeRequest } from "../../simulator/instance.js";
import type { Candidate } from "../../simulator/parts/mutations.js";
import type { Model } from "../../simulator/problem.js";
import { figuresOf, SHORT, unlessRefused } from "./evaluate.js";
import type { Landscape, Target, WitnessedInput } from "./landscape.js";
import { measureInput } from "./measure.js";

/** The requests without a stretch of them, the longest stretches first; and of a short input, without any two. */
function* thinned<T>(requests: readonly T[]): Generator<T[]> {
  const { length } = requests;
  const isLong = length > SHORT;
  for (let count = isLong ? length >> 1 : length - 1; count >= 1; count = isLong ? count >> 1 : count - 1)
    for (let from = 0; from + count <= length; from += isLong ? count : 1)
      yield requests.toSpliced(from, count);
  for (let first = 0; first < length && !isLong; first++)
    for (let second = first + 2; second < length; second++)
      yield requests.toSpliced(second, 1).toSpliced(first, 1);
}

export function singleInputs<M extends Model>(target: Target<M>): Landscape<M, WitnessedInput<M>> {
  const { problem, mutations } = target;
  const { time } = problem;
  return {
    start: (random) =>
      mutations.start(
        parseSetup(problem, { ...target.setup, ...mutations.setup?.(target.setup, random) }),
        random,
      ),
    adopt: (input) => [input],
    sizeOf: ({ requests }) => requests.length,
    inputOf: (input) => input,
    measure: (input, warn) => measureInput(target, input, warn),

    movesAround(input) {
      const moves = mutations.around?.(input) ?? mutations;
      // A problem's own mutations may copy whatever else a candidate holds, but a witness does not fit a changed input.
      const bare = ({ setup, requests }: WitnessedInput<M>): Candidate<M> => ({ setup, requests });
      return {
        mutate: (each, random) => moves.mutate(each.witness ? bare(each) : each, random),
        rescalings: (each) => moves.rescalings(bare(each)),
        roundings: (each) => moves.roundings(bare(each)),
        numbers: (each) => moves.numbers?.(bare(each)),
        *fewer({ setup, requests }) {
          const ordered = time ? requests.toSorted((a, b) => time(a) - time(b)) : requests;
          for (const rest of thinned(ordered)) yield moves.repair({ setup, requests: rest });
        },
      };
    },

    isLegal({ setup, requests }) {
      try {
        for (const request of requests) parseWholeRequest(problem, setup, request);
        return true;
      } catch (error) {
        if (error instanceof InstanceError) return false;
        throw error;
      }
    },

    evaluate: unlessRefused((candidate) => {
      const { ratio, promise, cost } = figuresOf(target, candidate);
      return { candidate, ratio, score: ratio + promise, cost };
    }),
  };
}
