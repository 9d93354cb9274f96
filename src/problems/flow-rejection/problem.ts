import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { MAX_MACHINES } from "../../simulator/limits.js";
import { perRequest } from "../shared/scheduling/schedule.js";
import { anyPolicy } from "./any-policy.js";
import { checkFlow } from "./check.js";
import { fromTable, swf } from "./formats.js";
import type { FlowRejection } from "./model.js";
import { leastFlow } from "./optimum/index.js";
import { origin } from "./origin.js";
import { drawSchedule } from "./picture.js";
import { FlowReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const flowRejection = defineProblem<FlowRejection>({
  id: "flow-rejection",
  summary: "Least total flow time on unrelated machines, when a few jobs may be rejected",
  objective: "min",
  setup: z
    .strictObject({
      machines: z.int().min(1).max(MAX_MACHINES).default(1),
      preemptive: z.boolean().default(false),
      epsilon: z.number().positive().max(1).default(0.1),
      speeds: z.array(positive).min(1).max(MAX_MACHINES).optional(),
      rejection: z.enum(["on-arrival", "never"]).optional(),
    })
    .refine(
      ({ machines, speeds }) => !speeds || speeds.length === machines,
      "speeds must list one speed for each of the machines",
    ),
  request: z.strictObject({ release: nonNegative, sizes: z.array(positive) }),
  referee: (table) => new FlowReferee(table),
  check: checkFlow,
  optimum: leastFlow,
  input: {
    inputFields: ["speeds"],
    validate: ({ sizes }, { machines }) =>
      sizes.length === machines
        ? undefined
        : `sizes has ${sizes.length} entries, but the setup has machines=${machines}`,
    formats: [swf],
    fromTable,
    mutations: mutationsOf<FlowRejection>({
      evaluations: 60_000,
      size: () => 7,
      fields: () => ({
        release: { min: 0, max: 20, unit: "time", shifts: true },
        sizes: { min: 1e-3, max: 30, unit: "time" },
      }),
      draw: (value, { machines }) => ({
        release: value("release"),
        sizes: Array.from({ length: machines }, () => value("sizes")),
      }),
    }),
  },
  time: { arrival: ({ release }) => release, origin },
  values: {
    policyFields: ["epsilon", "rejection"],
    rounding: perRequest(4),
    augmented: (_, { rejected = [] }) => rejected.length > 0,
  },
  games: { anyPolicy },
  presentation: {
    description,
    knownAs,
    words,
    measures: ({ requests }, { rejected = [] }) => ({
      rejected: rejected.length,
      rejectedShare: rejected.length / (requests.length || 1),
    }),
    picture: drawSchedule,
  },
});
