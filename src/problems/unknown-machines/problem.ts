import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { positive } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { anyPolicy } from "./any-policy.js";
import { checkPacking, robustness } from "./check.js";
import type { Packing, UnknownMachines } from "./model.js";
import { drawPacks } from "./picture.js";
import { packingReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

const count = z.int().min(1).max(1000);

export const unknownMachines = defineProblem<UnknownMachines>({
  id: "unknown-machines",
  summary: "Group jobs into packs that schedule well on any number of machines",
  objective: "min",
  setup: z
    .strictObject({ packs: count.default(4), fewest: count.default(1), most: count.optional() })
    .refine(
      ({ packs, fewest, most = packs }) => fewest <= most && most <= packs,
      "fewest ≤ most ≤ packs must hold",
    ),
  request: z.strictObject({ size: positive, sand: z.boolean().optional() }),
  referee: packingReferee,
  check: checkPacking,
  optimum: () => ({ solution: "informed", bound: 1, method: "the makespans for each m" }),
  input: {
    mutations: mutationsOf<UnknownMachines>({
      evaluations: 100_000,
      size: () => 10,
      fields: () => ({ size: { min: 1e-2, max: 10, unit: "size" } }),
      flip: ({ size, sand }) => (sand ? { size } : { size, sand: true }),
    }),
  },
  time: { disclosure: "at the start" },
  values: {
    policyFields: ["packs", "fewest", "most"],
    doubt(instance, packing) {
      const { lower, upper } = robustness(instance, packing as Packing);
      return upper / lower;
    },
  },
  games: { anyPolicy },
  presentation: {
    description,
    knownAs,
    words,
    measures: (instance, packing) => ({ worstMachines: robustness(instance, packing as Packing).machines }),
    picture: drawPacks,
  },
});
