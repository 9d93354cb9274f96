import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { checkSelection } from "./check.js";
import type { TempSecretary } from "./model.js";
import { mostValue } from "./optimum.js";
import { drawSelection } from "./picture.js";
import { secretaryReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

const stay = z.number().min(1e-9).max(1);

export const tempSecretary = defineProblem<TempSecretary>({
  id: "temp-secretary",
  summary: "Accept the most value of items that each stay for a while",
  objective: "max",
  setup: z.strictObject({ duration: stay.default(0.01), capacity: z.int().min(1).default(1) }),
  request: z.strictObject({ time: z.number().min(0).max(1), value: nonNegative, duration: stay.optional() }),
  referee: secretaryReferee,
  check: checkSelection,
  optimum: mostValue,
  input: {
    validate: ({ duration = 0 }, setup) =>
      duration <= setup.duration ? undefined : `duration ${duration} exceeds the setup's ${setup.duration}`,
    mutations: mutationsOf<TempSecretary>({
      evaluations: 400_000,
      size: () => 10,
      fields: () => ({ time: { min: 0, max: 1 }, value: { min: 1, max: 100, unit: "value" } }),
    }),
  },
  time: { arrival: ({ time }) => time },
  games: { decisions: ({ hasRoom }) => (hasRoom ? [true, false] : [false]) },
  presentation: { description, knownAs, words, picture: drawSelection },
});
