import { InputError } from "../simulator/errors.js";
import { parseRequest } from "../simulator/instance.js";
import type { Candidate } from "../simulator/mutations.js";
import type { Model } from "../simulator/problem.js";
import { type Evaluation, evaluate, type Target } from "./evaluate.js";

/** The share of its ratio that an input may lose for being simpler. */
const LOSS = 2e-4;

/** Shrinking stops after this many runs. */
const MAX_COST = 30_000;

const lengthOf = ({ requests }: Candidate<Model>): number => JSON.stringify(requests).length;

/** The same idea with as few requests and digits as it takes, or as can be found by the deadline. */
export function shrink<M extends Model>(
  target: Target<M>,
  found: Evaluation<M>,
  deadline = Infinity,
): Evaluation<M> {
  const { problem, mutations } = target;
  const least = found.ratio * (1 - LOSS);
  let cost = 0;

  /** The evaluation of a candidate that is legal and still bad enough. */
  function accept(candidate: Candidate<M>): Evaluation<M> | undefined {
    try {
      for (const request of candidate.requests) parseRequest(problem, candidate.setup, request);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
    const evaluation = evaluate(target, candidate);
    cost += evaluation.cost;
    return evaluation.ratio >= least ? evaluation : undefined;
  }

  /** Takes the first shorter neighbour that will do, again and again. */
  function descend(
    start: Evaluation<M>,
    neighbours: (candidate: Candidate<M>) => Iterable<Candidate<M>>,
  ): Evaluation<M> {
    for (const candidate of neighbours(start.candidate)) {
      if (cost > MAX_COST || performance.now() > deadline) break;
      const next = lengthOf(candidate) < lengthOf(start.candidate) && accept(candidate);
      if (next) return descend(next, neighbours);
    }
    return start;
  }

  function* withFewer({ setup, requests }: Candidate<M>): Generator<Candidate<M>> {
    const ordered = problem.time
      ? requests.toSorted((a, b) => (problem.time?.(a) ?? 0) - (problem.time?.(b) ?? 0))
      : requests;
    for (let count = requests.length - 1; count >= 1; count--) {
      for (let from = 0; from + count <= requests.length; from++)
        yield mutations.repair({ setup, requests: ordered.toSpliced(from, count) });
    }
    for (let first = 0; first < requests.length; first++) {
      for (let second = first + 2; second < requests.length; second++) {
        yield mutations.repair({ setup, requests: ordered.toSpliced(second, 1).toSpliced(first, 1) });
      }
    }
  }

  const small = descend(found, withFewer);
  const rescaled = [...mutations.rescalings(small.candidate)].flatMap((candidate) => accept(candidate) ?? []);
  const rounded = [small, ...rescaled].map((start) =>
    descend(
      descend(start, (each) => mutations.roundings(each)),
      withFewer,
    ),
  );
  return rounded.reduce((best, each) => (lengthOf(each.candidate) < lengthOf(best.candidate) ? each : best));
}
