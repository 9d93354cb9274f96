// How a search moves among the inputs of a variant.
import type { z } from "zod";
import { InputError } from "../../simulator/errors.js";
import type { Candidate, Mutations } from "../../simulator/parts/mutations.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { createRandom } from "../../simulator/random.js";
import { keepingTo } from "../changed-mutations.js";
import { legalOf, mutationsFor } from "../default-mutations.js";
import { mutationsOf, type RequestSpace, spaceOf } from "../mutate.js";
import { drawValue } from "../quantities.js";
import { spaceOfFields } from "../schema-space.js";

/** Of a longer input that is illegal as a whole, no legal part is looked for. */
const MOST_REPAIRED = 60;

/** What a variant may say of the ranges of a search. */
export type VariantRanges<M extends Model> = Partial<
  Pick<RequestSpace<M>, "size" | "fields" | "evaluations">
>;

const only = (request: object, keeps: (name: string) => boolean): object =>
  Object.fromEntries(Object.entries(request).filter(([name]) => keeps(name)));

function widerSpace(
  space: RequestSpace<Model>,
  shape: Readonly<Record<string, z.ZodType>>,
  ranges: VariantRanges<Model>,
): RequestSpace<Model> | undefined {
  const added = spaceOfFields(shape);
  if (added.unknown !== undefined) return undefined;
  const fields: RequestSpace<Model>["fields"] = (setup) => ({
    ...space.fields?.(setup),
    ...added.fields,
    ...ranges.fields?.(setup),
  });
  const flips = [space.flip, added.flip].filter((flip) => flip !== undefined);
  const names = Object.keys(shape);
  return {
    ...space,
    ...ranges,
    fields,
    draw(value, setup, random) {
      const own = Object.keys(space.fields?.(setup) ?? {});
      const original =
        space.draw?.(value, setup, random) ?? Object.fromEntries(own.map((name) => [name, value(name)]));
      return { ...original, ...added.draw(value, random) };
    },
    flip:
      flips.length > 0
        ? (request, random) => ({ ...request, ...random.pick(flips)(request, random) })
        : undefined,
    // The original's repair knows nothing of the further fields, and an input of its adversaries lacks them.
    repair(requests, setup) {
      const bare = requests.map((request) => only(request, (name) => !(name in shape)));
      const repaired = space.repair?.(bare, setup) ?? bare;
      const sources = new Map(bare.map((request, index) => [request, requests[index]]));
      const [random, quantities] = [createRandom(requests.length, "fields"), fields(setup)];
      const value = (name: string): number => drawValue(quantities[name], random);
      return repaired.map((request, index) => {
        const further = only(sources.get(request) ?? requests[index] ?? {}, (name) => name in shape);
        const isWhole = names.every((name) => name in further);
        return { ...request, ...(isWhole ? {} : added.draw(value, random)), ...further };
      });
    },
  };
}

/** Undefined where the default mutations of the variant will do. `isLegal` judges a whole input. */
export function variantMutations(
  base: Problem,
  problem: Problem,
  shape: Readonly<Record<string, z.ZodType>>,
  ranges: VariantRanges<Model> | undefined,
  isLegal: ((candidate: Candidate<Model>) => boolean) | undefined,
): Mutations<Model> | undefined {
  function legal({ setup, requests }: Candidate<Model>): Candidate<Model> {
    const each = legalOf(problem, requests, setup);
    if (!isLegal || each.length > MOST_REPAIRED || isLegal({ setup, requests: each }))
      return { setup, requests: each };
    const kept: object[] = [];
    for (const request of each) if (isLegal({ setup, requests: [...kept, request] })) kept.push(request);
    return { setup, requests: kept };
  }

  const hasFields = base.mutations !== undefined && Object.keys(shape).length > 0;
  if (!base.mutations && !ranges && !isLegal) return undefined;
  let own: Mutations<Model>;
  try {
    own = base.mutations ?? mutationsFor({ ...problem, mutations: undefined });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  if (!hasFields && !ranges) return keepingTo(own, legal);
  const space = spaceOf(own);
  const wider = space && widerSpace(space, hasFields ? shape : {}, ranges ?? {});
  return wider && keepingTo(mutationsOf(wider), legal);
}
