import * as z from "zod";
import { slack, sumOf } from "../../base/numbers/rounding.js";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative, positive } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { overTime } from "../shared/scheduling/shifts.js";
import { anyPolicy } from "./any-policy.js";
import { checkPassages } from "./check.js";
import { type Bidirectional, opposite } from "./model.js";
import { leastWaiting } from "./optimum/index.js";
import { drawTraffic } from "./picture.js";
import { CanalReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

export const bidirectional = defineProblem<Bidirectional>({
  id: "bidirectional",
  summary: "Let two-way traffic through single-track segments with the least waiting",
  objective: "min",
  setup: z.strictObject({
    segments: z.array(positive).min(1).max(100).default([1, 1, 1]),
    headway: nonNegative.default(0.1),
  }),
  request: z.strictObject({ release: nonNegative, direction: z.enum(["up", "down"]) }),
  referee: (table) => new CanalReferee(table),
  check: checkPassages,
  optimum: leastWaiting,
  input: {
    mutations: mutationsOf<Bidirectional>({
      evaluations: 60_000,
      size: () => 7,
      fields: ({ segments }) => ({
        release: { min: 0, max: 3 * sumOf(segments, (transit) => transit), shifts: true },
      }),
      draw: (value, _, random) => ({
        release: value("release"),
        direction: random.pick(["up", "down"] as const),
      }),
      flip: ({ release, direction }) => ({ release, direction: opposite(direction) }),
    }),
  },
  time: {
    arrival: ({ release }) => release,
    origin: {
      ...overTime,
      shortest({ segments, headway }) {
        const least = Math.min(...segments, headway || Infinity);
        return () => least;
      },
      solution: (entries, shift) => entries.map((times) => times.map(shift)),
    },
  },
  values: {
    rounding({ setup: { segments, headway }, requests }) {
      const latest =
        (requests.at(-1)?.release ?? 0) + requests.length * (headway + sumOf(segments, (transit) => transit));
      return segments.length * requests.length * slack(latest);
    },
  },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawTraffic },
});
