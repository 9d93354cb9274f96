import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { anyPolicy } from "./any-policy.js";
import { checkTransmissions } from "./check.js";
import type { Jamming, JammingRequest } from "./model.js";
import { mutations } from "./mutations.js";
import { mostSent } from "./optimum/index.js";
import { origin } from "./origin.js";
import { drawChannel } from "./picture.js";
import { JammingReferee } from "./referee.js";
import { description, words } from "./words.js";

/** Zod builds an object with optional fields step by step. A literal is smaller, and V8 learns that it will live long. */
function compact(request: JammingRequest): JammingRequest {
  const { time, size, jam } = request;
  // A copy of the problem may have further fields.
  for (const field in request) if (field !== "time" && field !== "size" && field !== "jam") return request;
  return jam === undefined ? { time, size } : size === undefined ? { time, jam } : request;
}

export const jamming = defineProblem<Jamming>({
  id: "jamming",
  summary: "Send the most data over a channel that an adversary jams, with a speedup",
  objective: "max",
  setup: z.strictObject({ speed: positive.min(1).default(1), horizon: nonNegative.optional() }),
  request: z
    .strictObject({ time: nonNegative, size: positive.optional(), jam: z.boolean().optional() })
    .overwrite(compact),
  referee: (table) => new JammingReferee(table),
  check: checkTransmissions,
  optimum: mostSent,
  input: {
    validate: ({ size, jam = false }) =>
      jam === (size === undefined) ? undefined : 'a request has either a size or "jam": true',
    mutations,
  },
  time: { arrival: ({ time }) => time, origin },
  values: { augmented: ({ setup }) => setup.speed > 1 },
  games: { anyPolicy },
  presentation: { description, words, picture: drawChannel },
});
