import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { anyPolicy } from "./any-policy.js";
import { checkTransmissions } from "./check.js";
import type { Jamming } from "./model.js";
import { mutations } from "./mutations.js";
import { mostSent } from "./optimum/index.js";
import { origin } from "./origin.js";
import { drawChannel } from "./picture.js";
import { JammingReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const jamming = defineProblem<Jamming>({
  id: "jamming",
  summary: "Send the most data over a channel that an adversary jams, with a speedup",
  objective: "max",
  setup: z.strictObject({ speed: positive.min(1).default(1), horizon: nonNegative.optional() }),
  request: z.strictObject({ time: nonNegative, size: positive.optional(), jam: z.boolean().optional() }),
  referee: (table) => new JammingReferee(table),
  check: checkTransmissions,
  optimum: mostSent,
  input: {
    validate: ({ size, jam = false }) =>
      jam === (size === undefined) ? undefined : 'a request has either a size or "jam": true',
    mutations,
  },
  time: { arrival: ({ time }) => time, origin },
  values: { augmented: ({ setup }) => setup.speed > 1, policyFields: ["speed"] },
  games: {
    anyPolicy,
    automata:
      "its jams come at any real time, and a packet may wait for ever, so neither side has finitely many states",
  },
  presentation: { description, knownAs, words, picture: drawChannel },
});
