import * as z from "zod";
import { noLater } from "../../base/numbers/rounding.js";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { swfFormat } from "../shared/scheduling/swf.js";
import { anyPolicy } from "./any-policy.js";
import { checkDeadlines } from "./check.js";
import type { MachineMinimization } from "./model.js";
import { fewestMachines } from "./optimum.js";
import { origin } from "./origin.js";
import { drawDeadlines } from "./picture.js";
import { DeadlineReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

/** A job is due when the time that its user asked for is up, or at its end if it ran longer. */
const swf = swfFormat((jobs) => ({
  setup: {},
  requests: jobs.map(({ submitted, runTime, requestedTime }) => ({
    release: submitted,
    size: runTime,
    deadline: submitted + Math.max(runTime, requestedTime),
  })),
}));

export const machineMinimization = defineProblem<MachineMinimization>({
  id: "machine-minimization",
  summary: "Meet all deadlines on the fewest machines, with preemption and migration",
  objective: "min",
  setup: z.strictObject({}),
  request: z.strictObject({ release: nonNegative, size: positive, deadline: positive }),
  referee: (table) => new DeadlineReferee(table),
  check: checkDeadlines,
  optimum: fewestMachines,
  input: {
    validate({ release, size, deadline }) {
      return noLater(release + size, deadline)
        ? undefined
        : `size ${size} does not fit between the release ${release} and the deadline ${deadline}`;
    },
    formats: [swf],
    mutations: mutationsOf<MachineMinimization>({
      evaluations: 120_000,
      size: () => 10,
      fields: () => ({
        release: { min: 0, max: 20, unit: "time", shifts: true },
        size: { min: 1e-2, max: 20, unit: "time" },
        deadline: { min: 0, max: 40, unit: "time", shifts: true },
      }),
      repair: (requests) =>
        requests.map((job) => ({ ...job, deadline: Math.max(job.deadline, job.release + job.size) })),
    }),
  },
  time: { arrival: ({ release }) => release, origin },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawDeadlines },
});
