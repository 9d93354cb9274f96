import * as z from "zod";
import { exactly, parseFraction } from "../../base/numbers/fraction.js";
import { defineProblem } from "../../modelling/define-problem.js";
import { positive } from "../../modelling/fields.js";
import { show } from "../../simulator/errors.js";
import { automata } from "./automata.js";
import { checkPacking } from "./check.js";
import { formats } from "./formats/index.js";
import { packingGame } from "./game.js";
import { Grid, isWhole, type Size } from "./grid.js";
import type { BinPacking } from "./model.js";
import { mutations } from "./mutations.js";
import { packOptimally } from "./optimum/index.js";
import { drawPacking } from "./picture.js";
import { binsWithRoom, PackingReferee } from "./referee.js";
import { description, words } from "./words.js";

const fits = (size: Size, capacity: number): boolean =>
  typeof size === "number" ? size <= capacity : exactly(size).lte(exactly(capacity));

const isSize = (size: unknown): boolean =>
  typeof size === "string" ? Boolean(parseFraction(size)?.gt(0)) : Number.isFinite(size) && Number(size) > 0;

export const binPacking = defineProblem<BinPacking>({
  id: "bin-packing",
  summary: "Pack items into as few bins as possible",
  objective: "min",
  setup: z.strictObject({ capacity: positive.default(1) }),
  request: z.strictObject({
    size: z.custom<Size>(isSize, 'must be a positive number, or a fraction such as "1/3"'),
  }),
  referee: (table) => new PackingReferee(table),
  check: checkPacking,
  optimum: packOptimally,
  input: {
    validate: ({ size }, { capacity }) =>
      fits(size, capacity) ? undefined : `size ${show(size)} exceeds the capacity ${capacity}`,
    prepare(setup, items, warn) {
      if (isWhole(setup.capacity) && items.every((item): item is { size: number } => isWhole(item.size)))
        return { setup, requests: items };
      const grid = new Grid(setup.capacity);
      const capacities = new Float64Array(items.length);
      const requests = items.map((item, index) => {
        const size = grid.place(item.size);
        capacities[index] = grid.capacity;
        return size === item.size ? (item as { size: number }) : { ...item, size };
      });
      for (let item = 0; capacities[item] < grid.capacity; item++) {
        requests[item] = {
          ...requests[item],
          size: requests[item].size * (grid.capacity / capacities[item]),
        };
      }
      if (grid.rounded !== undefined) {
        const step = `1/${grid.capacity} of the capacity`;
        warn(
          `sizes such as ${grid.rounded} are too fine to keep exact; they are rounded down to steps of ${step}`,
        );
      }
      return { setup: { ...setup, capacity: grid.capacity }, requests };
    },
    isOrderFree: true,
    formats,
    mutations,
  },
  games: { decisions: binsWithRoom, game: { rules: packingGame }, automata },
  presentation: { description, words, picture: drawPacking },
});
