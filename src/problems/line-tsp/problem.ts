import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { coordinate, nonNegative } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { anyPolicy } from "./any-policy.js";
import { checkTour } from "./check.js";
import type { LineTsp } from "./model.js";
import { shortestTour } from "./optimum.js";
import { drawTour } from "./picture.js";
import { TspReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const lineTsp = defineProblem<LineTsp>({
  id: "line-tsp",
  summary: "Visit requests on the line as early as possible, with or without returning",
  objective: "min",
  setup: z.strictObject({ closed: z.boolean().default(true) }),
  request: z.strictObject({ release: nonNegative, position: coordinate }),
  referee: (table) => new TspReferee(table),
  check: checkTour,
  optimum: shortestTour,
  input: {
    mutations: mutationsOf<LineTsp>({
      evaluations: 400_000,
      size: () => 7,
      fields: () => ({
        release: { min: 0, max: 16, unit: "time" },
        position: { min: -8, max: 8, unit: "time" },
      }),
    }),
  },
  time: { arrival: ({ release }) => release },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawTour },
});
