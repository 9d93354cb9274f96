import * as z from "zod";
import { defineProblem } from "../../modelling/define-problem.js";
import { coordinate } from "../../modelling/fields.js";
import { mutationsOf } from "../../modelling/mutate.js";
import { InstanceError } from "../../simulator/errors.js";
import { anyPolicy } from "./any-policy.js";
import { checkColouring } from "./check.js";
import type { Skyline, Span } from "./model.js";
import { lowestSkyline } from "./optimum/index.js";
import { Palette } from "./palette.js";
import { drawSkyline } from "./picture.js";
import { skylineReferee } from "./referee.js";
import { description, knownAs, words } from "./words.js";

/** The first interval that overlaps an earlier one of its set, or -1. */
function firstClash(spans: readonly Span[]): number {
  const palette = new Palette(false);
  return spans.findIndex(
    (span) => palette.overlaps(span, span.set as number) || palette.paint(span, span.set as number),
  );
}

export const skyline = defineProblem<Skyline>({
  id: "skyline",
  summary: "Colour intervals so that the integral of the highest colour is least",
  objective: "min",
  setup: z.strictObject({ permutation: z.boolean().default(false) }),
  request: z.strictObject({ start: coordinate, end: coordinate, set: z.int().min(0).optional() }),
  referee: skylineReferee,
  check: checkColouring,
  optimum: lowestSkyline,
  input: {
    validate({ start, end, set }, { permutation }) {
      if (end <= start) return `end ${end} is not after the start ${start}`;
      return permutation === (set !== undefined)
        ? undefined
        : "an interval has a set exactly when the setup has permutation=true";
    },
    prepare(setup, requests) {
      const clash = setup.permutation ? firstClash(requests) : -1;
      if (clash >= 0) throw new InstanceError(["requests", clash], "the intervals of a set must not overlap");
      return { setup, requests };
    },
    isOrderFree: true,
    mutations: mutationsOf<Skyline>({
      evaluations: 250_000,
      size: () => 8,
      fields: ({ permutation }) => ({
        start: { min: 0, max: 16, unit: "length", shifts: true },
        end: { min: 0, max: 17, unit: "length", shifts: true },
        ...(permutation && { set: { min: 0, max: 4, whole: true } }),
      }),
      repair(requests, { permutation }) {
        let spans = requests.map((span) =>
          span.end >= span.start + 1e-3 ? span : { ...span, end: span.start + 1 },
        );
        while (permutation && firstClash(spans) >= 0) spans = spans.toSpliced(firstClash(spans), 1);
        return spans;
      },
    }),
  },
  time: {
    origin: {
      reading: ({ start }) => start,
      request: (span, shift) => ({ ...span, start: shift(span.start), end: shift(span.end) }),
    },
  },
  games: { anyPolicy },
  presentation: { description, knownAs, words, picture: drawSkyline },
});
