import { dequal } from "dequal";
import { Foul, InputError, InstanceError, show } from "../simulator/errors.js";
import { parseWholeRequest } from "../simulator/instance.js";
import { offlineFieldsOf } from "../simulator/offline.js";
import type { Mutations } from "../simulator/parts/mutations.js";
import type { Model, Problem } from "../simulator/problem.js";
import { fieldsOf } from "../simulator/schema.js";
import { keepingTo } from "./changed-mutations.js";
import { isExhaustive } from "./exhaustive.js";
import { Replay } from "./games/replay.js";
import { mutationsOf } from "./mutate.js";
import { spaceOfFields } from "./schema-space.js";

const MOST_REQUESTS = 12;

/** So many requests are drawn for one that is legal, where a list has to have a certain length, say. */
const TRIES = 30;

/** Where the optimum tries every sequence of decisions, an input has by default about so many at most. */
const MOST_SEQUENCES = 1000;

/** The requests that the schema and `validate` allow, with their defaults. */
export function legalOf<M extends Model>(
  problem: Problem<M>,
  requests: readonly M["request"][],
  setup: M["setup"],
): M["request"][] {
  return requests.flatMap((request) => {
    try {
      return [parseWholeRequest(problem, setup, request)];
    } catch (error) {
      if (error instanceof InstanceError) return [];
      throw error;
    }
  });
}

/** As many of the requests as the default optimum gets through quickly, to judge by one play. */
function affordable<M extends Model>(
  problem: Problem<M>,
  requests: M["request"][],
  setup: M["setup"],
  sequences: number,
): M["request"][] {
  let count = 0;
  try {
    const replay = new Replay(problem, setup);
    for (; count < requests.length; count++) {
      replay.release([requests[count]]);
      if (count > 1 && Math.max(...replay.widths) ** replay.widths.length > sequences) break;
    }
  } catch (error) {
    // Any other fault shows again when the input is played, and is reported then, with the input.
    if (!(error instanceof Foul)) return requests.slice(0, count + 1);
  }
  return requests.slice(0, count);
}

/** The mutations for a search under these fields of the setup. Their inputs are legal for the optimum too. */
export function mutationsUnder<M extends Model>(
  problem: Problem<M>,
  given: object,
  sequences?: number,
): Mutations<M> {
  const mutations = mutationsFor(problem, sequences);
  if (!offlineFieldsOf(problem, given)) return mutations;
  return {
    ...keepingTo(mutations, ({ setup, requests }) => ({
      setup,
      requests: legalOf(problem, requests, setup),
    })),
    setup(fixed, random) {
      const chosen: Record<string, unknown> = { ...mutations.setup?.(fixed, random) };
      const open = Object.keys(offlineFieldsOf(problem, fixed) ?? {}).find(
        (key) => key in chosen && !dequal(chosen[key], Reflect.get(fixed, key)),
      );
      if (open === undefined) return chosen;
      throw new InputError(
        `the search would choose the policy's ${open} by itself; to compare it with the optimum's, set it too, as in ${open}=${show(chosen[open])}`,
      );
    },
  };
}

/** A problem's own mutations, or else those that follow from the schemas of a request's fields. */
export function mutationsFor<M extends Model>(problem: Problem<M>, sequences = MOST_SEQUENCES): Mutations<M> {
  if (problem.mutations) return problem.mutations;
  const refuse = (why: string): never => {
    throw new InputError(`${problem.id} has no mutations, and ${why}, so it cannot be searched`);
  };
  if (!("shape" in problem.request)) refuse("its request is no plain object");
  const { fields, unknown, draw, flip } = spaceOfFields(fieldsOf(problem.request));
  if (unknown !== undefined) refuse(`none follow from its field ${show(unknown)}`);
  const isSlow = isExhaustive(problem);
  return mutationsOf<M>({
    evaluations: isSlow ? 20_000 : undefined,
    size: () => MOST_REQUESTS,
    fields: () => fields,
    draw(value, setup, random) {
      let request = draw(value, random);
      for (let tried = 1; flip && tried < TRIES && legalOf(problem, [request], setup).length === 0; tried++)
        request = draw(value, random);
      return request;
    },
    flip,
    repair(requests, setup) {
      const legal = legalOf(problem, requests, setup);
      return isSlow && !problem.time ? affordable(problem, legal, setup, sequences) : legal;
    },
  });
}
