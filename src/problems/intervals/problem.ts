import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { InstanceError } from "../../simulator/errors.js";
import { shiftRelease } from "../shared/scheduling/shifts.js";
import { checkAccepted } from "./check.js";
import { intervalGame, intervalsOnward } from "./game.js";
import type { Intervals } from "./model.js";
import { mutations } from "./mutations.js";
import { mostIntervals } from "./optimum.js";
import { inOrderOfPlay } from "./order.js";
import { drawIntervals } from "./picture.js";
import { IntervalReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const intervals = defineProblem<Intervals>({
  id: "intervals",
  summary: "Accept the most intervals when some of them may fail",
  objective: "max",
  setup: z.strictObject({ machines: z.int().min(1).default(1), failures: z.int().min(0).default(0) }),
  request: z.strictObject({ release: nonNegative, length: positive, fails: z.boolean().default(false) }),
  referee: (table) => new IntervalReferee(table),
  check: checkAccepted,
  optimum: mostIntervals,
  input: {
    prepare(setup, written) {
      const failing: number[] = [];
      for (let index = 0; index < written.length; index++) if (written[index].fails) failing.push(index);
      if (failing.length > setup.failures) {
        const rule = `at most ${setup.failures} intervals may fail, but ${failing.length} do (set failures=${failing.length})`;
        throw new InstanceError(["requests", failing[setup.failures]], rule);
      }
      return { setup, requests: inOrderOfPlay(written) };
    },
    mutations,
  },
  time: {
    origin: {
      reading: ({ release }) => release,
      shortest:
        () =>
        ({ length }) =>
          length,
      request: shiftRelease,
    },
    // The windows are known from the start, so only the failures to come may differ.
    disclosure: {
      revealedAt: ({ release }) => release,
      alter: ({ requests }, from) =>
        requests.map((request, index) => (index < from ? request : { ...request, fails: false })),
    },
  },
  games: {
    automata:
      "a policy sees every window from the start, and the failures are one budget for the whole input",
    // The machines that are free are alike.
    decisions: ({ freeMachine }) => [...new Set([freeMachine(), null])],
    observation: ({ interval, windows, failed }) => [interval, windows, failed],
    game: { rules: intervalGame, onward: intervalsOnward },
  },
  presentation: { description, knownAs, hiddenFields: ["fails"], words, picture: drawIntervals },
});
