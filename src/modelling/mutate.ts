import type { Candidate, Mutations } from "../simulator/parts/mutations.js";
import type { Model } from "../simulator/problem.js";
import type { Random } from "../simulator/random.js";
import { expectParts } from "../simulator/suggest.js";
import { Editor, type RequestMaker } from "./editor.js";
import { drawValue, type Quantity, widened } from "./quantities.js";
import { numbersOf, rescalings, roundings } from "./simpler.js";
import { type Quantities, type Request, slotsOf } from "./slots.js";

/** What a model says about its requests, from which its mutations follow. */
export interface RequestSpace<M extends Model>
  extends Partial<Pick<Mutations<M>, "evaluations" | "setup" | "promise">> {
  /** The most requests in an input. */
  size(setup: M["setup"]): number;
  /** The numeric fields, if there are any. */
  fields?(setup: M["setup"]): Record<string, Quantity>;
  /** Makes a request from a random value for each of those, if it has other fields or is a list. */
  draw?(value: (field: string) => number, setup: M["setup"], random: Random): M["request"];
  /** Changes what is not a number. */
  flip?(request: M["request"], random: Random): M["request"];
  /** Makes legal what is within the fields' ranges. */
  repair?(requests: readonly M["request"][], setup: M["setup"]): readonly M["request"][];
  /** Cuts down an input that is legal, but too large to be worth a try. An adversary's input is spared this. */
  trim?(requests: readonly M["request"][], setup: M["setup"]): readonly M["request"][];
}

const PARTS = ["evaluations", "setup", "promise", "size", "fields", "draw", "flip", "repair", "trim"];

const DEFAULT_EVALUATIONS = 200_000;

/** The space in which an input lies that is longer than this one allows, or has other numbers. Undefined if it lies in this one. */
function spaceAround<M extends Model>(
  space: RequestSpace<M>,
  { setup, requests }: Candidate<M>,
): RequestSpace<M> | undefined {
  const own = space.fields?.(setup) ?? {};
  const fields = { ...own };
  for (const { field, value } of slotsOf(requests as readonly Request[], Object.keys(own)))
    fields[field] = widened(fields[field], value);
  const isLong =
    requests.length > (space.trim?.(requests, setup) ?? requests).length ||
    requests.length > space.size(setup);
  if (!isLong && Object.keys(own).every((field) => fields[field] === own[field])) return undefined;
  const size = isLong ? requests.length + 4 : space.size(setup);
  return { ...space, size: () => size, fields: () => fields, trim: isLong ? undefined : space.trim };
}

const spaces = new WeakMap<object, RequestSpace<Model>>();

/** The ranges from which some mutations were made, unless they were written by hand. */
export const spaceOf = ({ shifting }: Mutations<Model>): RequestSpace<Model> | undefined =>
  shifting && spaces.get(shifting);

/**
 * Makes a problem's `mutations`, with which `search` changes an input, from the ranges of its fields.
 *
 * @example
 * mutationsOf<BinPacking>({
 *   size: () => 20,
 *   fields: ({ capacity }) => ({ size: { min: 1, max: capacity, whole: true } }),
 * });
 */
export function mutationsOf<M extends Model>(space: RequestSpace<M>): Mutations<M> {
  expectParts("a problem's mutations", space, PARTS);
  const editors = new WeakMap<object, Editor>();
  const requestsOf = ({ requests }: Candidate<M>): readonly Request[] => requests as readonly Request[];

  function legal(setup: M["setup"], requests: readonly object[]): Candidate<M> {
    const repaired = space.repair?.(requests, setup) ?? requests;
    return { setup, requests: space.trim?.(repaired, setup) ?? repaired };
  }

  function draw(setup: M["setup"], random: Random): Request {
    const { fields, names } = editorOf(setup);
    const value = (field: string): number => drawValue(fields[field], random);
    if (space.draw) return space.draw(value, setup, random) as Request;
    const request: Record<string, number> = {};
    for (const field of names) request[field] = value(field);
    return request;
  }

  function editorOf(setup: M["setup"]): Editor {
    let editor = editors.get(setup);
    if (!editor) {
      const flip = space.flip as RequestMaker["flip"];
      editor = new Editor(space.fields?.(setup) ?? {}, { draw: (random) => draw(setup, random), flip });
      editors.set(setup, editor);
    }
    return editor;
  }

  const rewritten = (rewrite: (requests: readonly Request[], fields: Quantities) => Iterable<Request[]>) =>
    function* (candidate: Candidate<M>): Generator<Candidate<M>> {
      for (const requests of rewrite(requestsOf(candidate), editorOf(candidate.setup).fields))
        yield legal(candidate.setup, requests);
    };

  const mutations: Mutations<M> = {
    evaluations: space.evaluations ?? DEFAULT_EVALUATIONS,
    setup: space.setup,
    promise: space.promise,
    repair: ({ setup, requests }) => legal(setup, requests),
    rescalings: rewritten(rescalings),
    roundings: rewritten(roundings),

    start(setup, random) {
      return legal(
        setup,
        Array.from({ length: random.int(1, Math.ceil(space.size(setup) / 2)) }, () => draw(setup, random)),
      );
    },

    mutate(candidate, random) {
      const { setup } = candidate;
      const editor = editorOf(setup);
      const size = space.size(setup);
      let requests = requestsOf(candidate);
      do requests = editor.step(requests, random);
      while (random.chance(0.35));
      return legal(setup, requests.length > size ? requests.slice(0, size) : requests);
    },

    numbers(candidate) {
      const numbers = numbersOf(requestsOf(candidate), editorOf(candidate.setup).fields);
      return { ...numbers, with: (values) => legal(candidate.setup, numbers.with(values)) };
    },

    around(candidate) {
      const wider = spaceAround(space, candidate);
      return wider ? mutationsOf(wider) : mutations;
    },

    shifting(setup) {
      const { fields, names } = editorOf(setup);
      return names.filter((name) => fields[name].shifts);
    },
  };
  // A copy that only narrows the mutations keeps this method.
  spaces.set(mutations.shifting as object, space);
  return mutations;
}
