import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { MAX_MACHINES } from "../../simulator/limits.js";
import { perRequest } from "../shared/scheduling/schedule.js";
import { overTime, shiftPieces } from "../shared/scheduling/shifts.js";
import { swfTasks } from "../shared/scheduling/swf.js";
import { anyPolicy } from "./any-policy.js";
import { checkLargestFlow } from "./check.js";
import type { MaxFlowTime } from "./model.js";
import { leastLargestFlow } from "./optimum/index.js";
import { drawFlows } from "./picture.js";
import { DispatchReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const maxFlowTime = defineProblem<MaxFlowTime>({
  id: "max-flow-time",
  summary: "Dispatch jobs to related machines so that the largest flow time is least",
  objective: "min",
  setup: z.strictObject({
    speeds: z.array(z.number().min(1e-50).max(1e50)).min(1).max(MAX_MACHINES).default([1]),
  }),
  request: z.strictObject({ release: nonNegative, size: positive }),
  referee: (table) => new DispatchReferee(table),
  check: checkLargestFlow,
  optimum: leastLargestFlow,
  input: {
    formats: [swfTasks],
    mutations: mutationsOf<MaxFlowTime>({
      evaluations: 200_000,
      setup: ({ speeds = [1, 2, 4] }) => ({ speeds }),
      size: () => 9,
      fields: () => ({
        release: { min: 0, max: 20, unit: "time", shifts: true },
        size: { min: 1e-3, max: 30, unit: "time" },
      }),
    }),
  },
  time: {
    arrival: ({ release }) => release,
    origin: {
      ...overTime,
      shortest({ speeds }) {
        const fastest = speeds.reduce((most, speed) => Math.max(most, speed));
        return ({ size }) => size / fastest;
      },
      solution: shiftPieces,
    },
  },
  values: { rounding: perRequest(1) },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawFlows },
});
