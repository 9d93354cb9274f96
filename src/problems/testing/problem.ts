import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { withSizes } from "../shared/scheduling/job-referee.js";
import { anyPolicy } from "./any-policy.js";
import { checkActions } from "./check.js";
import { testingGame } from "./game.js";
import type { Testing } from "./model.js";
import { testInHindsight } from "./optimum.js";
import { drawTests } from "./picture.js";
import { TestingReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const testing = defineProblem<Testing>({
  id: "testing",
  summary: "Schedule jobs whose true sizes only a test reveals",
  objective: "min",
  setup: z.strictObject({ objective: z.enum(["sum", "makespan"]).default("sum") }),
  request: z.strictObject({ limit: nonNegative, size: nonNegative.optional() }),
  referee: (table) => new TestingReferee(table),
  check: checkActions,
  optimum: testInHindsight,
  input: {
    validate: ({ limit, size = 0 }) =>
      size <= limit ? undefined : `size ${size} exceeds the limit ${limit}`,
    lateFields: ["size"],
    prepare: (setup, written) => ({ setup, requests: withSizes(written) }),
    isOrderFree: true,
    mutations: mutationsOf<Testing>({
      evaluations: 800_000,
      size: () => 8,
      fields: () => ({ limit: { min: 0, max: 5 }, size: { min: 0, max: 5 } }),
      repair: (requests) => requests.map(({ limit, size }) => ({ limit, size: Math.min(size, limit) })),
    }),
  },
  time: {
    disclosure: {
      alter: ({ requests }, job) => requests.with(job, { ...requests[job], size: requests[job].limit / 3 }),
      isSecret: (earlier, job) =>
        earlier.every(({ decision }) => !("test" in decision) || decision.test !== job),
    },
  },
  games: {
    observation: ({ time, jobs, sizeOf }) => [time, jobs.map(({ id, limit }) => [limit, sizeOf(id)])],
    anyPolicy,
    game: { rules: testingGame },
  },
  presentation: { description, knownAs, hiddenFields: ["size"], words, picture: drawTests },
});
