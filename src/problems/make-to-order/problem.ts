import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { MAX_MACHINES } from "../../simulator/limits.js";
import { perRequest } from "../shared/scheduling/schedule.js";
import { anyPolicy } from "./any-policy.js";
import { checkOrders } from "./check.js";
import { swf } from "./formats.js";
import type { MakeToOrder } from "./model.js";
import { cheapestOrders } from "./optimum/index.js";
import { origin } from "./origin.js";
import { drawOrders } from "./picture.js";
import { FactoryReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const makeToOrder = defineProblem<MakeToOrder>({
  id: "make-to-order",
  summary: "Produce and deliver orders at the least lead time plus delivery cost",
  objective: "min",
  setup: z.strictObject({
    machines: z.int().min(1).max(MAX_MACHINES).default(1),
    deliveryCosts: z.array(nonNegative).min(1).default([1]),
    migratory: z.boolean().default(true),
  }),
  request: z.strictObject({ release: nonNegative, size: nonNegative, customer: z.int().min(0).default(0) }),
  referee: (table) => new FactoryReferee(table),
  check: checkOrders,
  optimum: cheapestOrders,
  input: {
    validate: ({ customer }, { deliveryCosts: { length } }) =>
      customer < length
        ? undefined
        : `there is no customer ${customer}, as deliveryCosts has ${length} entries`,
    formats: [swf],
    mutations: mutationsOf<MakeToOrder>({
      evaluations: 100_000,
      size: () => 6,
      fields: ({ deliveryCosts }) => ({
        release: { min: 0, max: 20, shifts: true },
        size: { min: 1e-6, max: 10 },
        customer: { min: 0, max: deliveryCosts.length - 1, whole: true },
      }),
    }),
  },
  time: { arrival: ({ release }) => release, origin },
  values: { rounding: perRequest(4) },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawOrders },
});
