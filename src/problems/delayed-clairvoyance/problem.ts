import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { withSizes } from "../shared/scheduling/job-referee.js";
import { perRequest } from "../shared/scheduling/schedule.js";
import { swfTasks } from "../shared/scheduling/swf.js";
import { anyPolicy } from "./any-policy.js";
import { checkSharing } from "./check.js";
import type { DelayedClairvoyance } from "./model.js";
import { srptSharing } from "./optimum.js";
import { origin } from "./origin.js";
import { drawRates } from "./picture.js";
import { SharingReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const delayedClairvoyance = defineProblem<DelayedClairvoyance>({
  id: "delayed-clairvoyance",
  summary: "Least total flow time on one machine, when a size shows only once a share of the job is done",
  objective: "min",
  setup: z.strictObject({ alpha: z.number().min(0).max(1).default(0.5) }),
  request: z.strictObject({ release: nonNegative, size: positive.optional() }),
  referee: (table) => new SharingReferee(table),
  check: checkSharing,
  optimum: srptSharing,
  input: {
    lateFields: ["size"],
    prepare: (setup, written) => ({ setup, requests: withSizes(written) }),
    formats: [swfTasks],
    mutations: mutationsOf<DelayedClairvoyance>({
      evaluations: 150_000,
      size: () => 10,
      fields: () => ({
        release: { min: 0, max: 20, unit: "time", shifts: true },
        size: { min: 1e-3, max: 30, unit: "time" },
      }),
    }),
  },
  time: {
    arrival: ({ release }) => release,
    origin,
    // A larger size cannot show until its share alpha is done.
    disclosure: {
      revealedAt: ({ release, size }, { alpha }) => release + alpha * size,
      alter: ({ requests }, job) => requests.with(job, { ...requests[job], size: 2 * requests[job].size }),
    },
  },
  values: { policyFields: ["alpha"], rounding: perRequest(4) },
  games: { anyPolicy },
  presentation: { description, knownAs, hiddenFields: ["size"], words, picture: drawRates },
});
