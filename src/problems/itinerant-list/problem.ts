import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { anyPolicy } from "./any-policy.js";
import { checkAnswers } from "./check.js";
import type { ItinerantList } from "./model.js";
import { fewestOperations } from "./optimum.js";
import { drawList } from "./picture.js";
import { trackReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const itinerantList = defineProblem<ItinerantList>({
  id: "itinerant-list",
  summary: "Serve requests on a track by the fewest moves and swaps of a head without a home",
  objective: "min",
  setup: z.strictObject({ items: z.int().min(1).max(1_000_000) }),
  request: z.strictObject({ item: z.int().min(1) }),
  referee: trackReferee,
  check: checkAnswers,
  optimum: fewestOperations,
  input: {
    validate: ({ item }, { items }) =>
      item <= items ? undefined : `there is no item ${item} among 1 to ${items}`,
    mutations: mutationsOf<ItinerantList>({
      evaluations: 60_000,
      setup: ({ items = 5 }) => ({ items }),
      size: () => 16,
      fields: ({ items }) => ({ item: { min: 1, max: items, whole: true } }),
    }),
  },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawList },
});
