import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { coordinate, nonNegative } from "../../modelling/fields.js";
import { anyPolicy } from "./any-policy.js";
import { checkRides } from "./check.js";
import type { DialARide } from "./model.js";
import { mutations } from "./mutations.js";
import { quickestRides } from "./optimum/index.js";
import { drawRides } from "./picture.js";
import { RideReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const dialARide = defineProblem<DialARide>({
  id: "dial-a-ride",
  summary: "Carry loads along the line to their targets as early as possible",
  objective: "min",
  setup: z.strictObject({
    closed: z.boolean().default(true),
    capacity: z.int().min(1).default(1),
    preemptive: z.boolean().default(false),
  }),
  request: z.strictObject({ release: nonNegative, from: coordinate, to: coordinate }),
  referee: (table) => new RideReferee(table),
  check: checkRides,
  optimum: quickestRides,
  input: { mutations },
  time: { arrival: ({ release }) => release },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawRides },
});
