import { dequal } from "dequal";
import * as z from "zod";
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
import type { Quantity } from "./quantities.js";

const MOST_REQUESTS = 12;

/** How far a number that its schema leaves unbounded may go. */
const REACH = 12;

/** Where the optimum tries every sequence of decisions, an input has by default about so many at most. */
const MOST_SEQUENCES = 1000;

type JsonSchema = z.core.JSONSchema.JSONSchema;

function quantityOf({ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }: JsonSchema): Quantity {
  const whole = type === "integer";
  const stated = (...limits: unknown[]): number | undefined =>
    limits.find((limit): limit is number => typeof limit === "number" && Math.abs(limit) < 1e9);
  const [low, high] = [stated(exclusiveMinimum, minimum), stated(exclusiveMaximum, maximum)];
  const max = high ?? Math.max(low ?? 0, 0) + REACH;
  const min = low ?? Math.min(max, 0) - REACH;
  const margin = whole ? 1 : (max - min) / 1000;
  return {
    min: min === exclusiveMinimum ? min + margin : min,
    max: max === exclusiveMaximum ? max - margin : max,
    whole,
  };
}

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

/** A problem's own mutations, or else those that follow from a request's fields being numbers, truth values or names from a list. */
export function mutationsFor<M extends Model>(problem: Problem<M>, sequences = MOST_SEQUENCES): Mutations<M> {
  if (problem.mutations) return problem.mutations;
  const fields: Record<string, Quantity> = {};
  const options: [field: string, values: readonly unknown[]][] = [];
  const refuse = (why: string): never => {
    throw new InputError(`${problem.id} has no mutations, and ${why}, so it cannot be searched`);
  };
  if (!("shape" in problem.request)) refuse("its request is no plain object");
  for (const [name, schema] of Object.entries(fieldsOf(problem.request))) {
    const described = z.toJSONSchema(schema, { unrepresentable: "any", io: "input" });
    const values =
      described.type === "boolean"
        ? [false, true]
        : "const" in described
          ? [described.const]
          : described.enum;
    if (values) options.push([name, values]);
    else if (described.type === "integer" || described.type === "number")
      fields[name] = quantityOf(described);
    else if (!schema.safeParse(undefined).success) refuse(`none follow from its field ${show(name)}`);
  }
  const isSlow = isExhaustive(problem);
  return mutationsOf<M>({
    evaluations: isSlow ? 20_000 : undefined,
    size: () => MOST_REQUESTS,
    fields: () => fields,
    draw: (value, _, random) =>
      Object.fromEntries([
        ...Object.keys(fields).map((name) => [name, value(name)]),
        ...options.map(([name, values]) => [name, random.pick(values)]),
      ]),
    flip:
      options.length === 0
        ? undefined
        : (request, random) => {
            const [name, values] = random.pick(options);
            return { ...request, [name]: random.pick(values) };
          },
    repair(requests, setup) {
      const legal = legalOf(problem, requests, setup);
      return isSlow && !problem.time ? affordable(problem, legal, setup, sequences) : legal;
    },
  });
}
