import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { distributionWith, meanOf } from "../../modelling/distribution.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { MAX_MACHINES } from "../../simulator/limits.js";
import { anyPolicy } from "./any-policy.js";
import { checkQueues, expected } from "./check.js";
import { deltaOf, type StochasticScheduling } from "./model.js";
import { bestPolicy } from "./optimum/index.js";
import { drawQueues } from "./picture.js";
import { QueueReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

const time = z.union([
  positive,
  distributionWith({}).refine((each) => meanOf(each) > 0, "the mean must be above 0"),
]);

export const stochasticScheduling = defineProblem<StochasticScheduling>({
  id: "stochastic-scheduling",
  summary: "Least expected weighted completion time of random jobs on unrelated machines",
  objective: "min",
  setup: z.strictObject({
    machines: z.int().min(1).max(MAX_MACHINES).default(1),
    releases: z.boolean().optional(),
  }),
  request: z.strictObject({
    release: nonNegative.default(0),
    weight: positive.default(1),
    times: z.array(time.nullable()).optional(),
    time: time.optional(),
    among: z.int().min(1).optional(),
  }),
  referee: (table) => new QueueReferee(table),
  check: checkQueues,
  optimum: bestPolicy,
  input: {
    validate({ release, times, time, among }, { machines, releases }) {
      if (release > 0 && releases === false) return "a release after time 0 needs releases=true in the setup";
      if (times === undefined)
        return time === undefined
          ? "a job needs times, one for each machine, or one time for all"
          : undefined;
      if (time !== undefined || among !== undefined) return "a job with times has neither time nor among";
      if (times.length !== machines)
        return `times has ${times.length} entries, but the setup has machines=${machines}`;
      return times.some((each) => each !== null) ? undefined : "the job can run on no machine";
    },
    prepare: (setup, requests) => ({
      setup: { ...setup, releases: setup.releases ?? requests.some(({ release }) => release > 0) },
      requests,
    }),
    // Only certain times have an exact benchmark, against which a ratio can be proved.
    mutations: mutationsOf<StochasticScheduling>({
      evaluations: 100_000,
      setup: ({ machines = 2, releases = false }) => ({ machines, releases }),
      size: () => 6,
      fields: ({ releases }) => ({
        release: { min: 0, max: releases ? 20 : 0, unit: "time" },
        weight: { min: 1e-2, max: 100, unit: "weight" },
        times: { min: 1e-2, max: 100, unit: "time" },
      }),
      draw: (value, { machines }) => ({
        release: value("release"),
        weight: value("weight"),
        times: Array.from({ length: machines }, () => value("times")),
      }),
    }),
  },
  time: { arrival: ({ release }) => release },
  values: {
    // A cost that is a little too low must not narrow the interval.
    augmented: (instance, queues) => expected(instance, queues).error > 0,
    shortfall: (instance, queues) => expected(instance, queues).error,
  },
  games: { anyPolicy },
  presentation: {
    description,
    knownAs,
    words,
    measures: (instance, queues) => ({
      delta: deltaOf(instance.requests),
      error: expected(instance, queues).error,
    }),
    picture: drawQueues,
  },
});
