import * as z from "zod";
import { exactly, parseFraction } from "../../base/numbers/fraction.js";
import { defineProblem } from "../../modelling/define-problem.js";
import { positive } from "../../modelling/fields.js";
import { InstanceError, show } from "../../simulator/errors.js";
import { automata } from "./automata.js";
import { checkPacking } from "./check.js";
import { FINE_PARTS, hasFineParts, ONLY_WHOLE, roundedUp } from "./fine.js";
import { formats } from "./formats/index.js";
import { packingGame } from "./game.js";
import { Grid, isWhole, type Size } from "./grid.js";
import type { BinPacking, Item } from "./model.js";
import { mutations } from "./mutations.js";
import { packOptimally } from "./optimum/index.js";
import { drawPacking } from "./picture.js";
import { binsWithRoom, PackingReferee } from "./referee.js";
import { withSpelling } from "./spelling.js";
import { description, knownAs, words } from "./words.js";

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
    fine: z.enum([...FINE_PARTS, "open"]).optional(),
  }),
  referee: (table) => new PackingReferee(table),
  check: checkPacking,
  optimum: packOptimally,
  input: {
    validate({ size, fine }, { capacity }) {
      if (!fits(size, capacity)) return `size ${show(size)} exceeds the capacity ${capacity}`;
      if (fine === undefined) return undefined;
      if (!isWhole(size) || !isWhole(capacity)) return ONLY_WHOLE;
      return roundedUp({ size, fine }) > capacity
        ? `size ${size} and a fine part exceed the capacity`
        : undefined;
    },
    prepare(setup, written, warn) {
      const open = written.findIndex(({ fine }) => fine === "open");
      if (open >= 0)
        throw new InstanceError(["requests", open, "fine"], "only an adaptive adversary may leave it open");
      const items = written as readonly (Omit<Item, "size"> & { size: Size })[];
      if (isWhole(setup.capacity) && items.every((item): item is Item => isWhole(item.size)))
        return { setup, requests: items };
      if (hasFineParts(items))
        throw new InstanceError(["requests", items.findIndex(({ size }) => !isWhole(size))], ONLY_WHOLE);
      const grid = new Grid(setup.capacity);
      const capacities = new Float64Array(items.length);
      const requests = items.map((item, index) => {
        const size = grid.place(item.size);
        capacities[index] = grid.capacity;
        return size === item.size ? (item as Item) : { ...item, size };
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
      const onGrid = { ...setup, capacity: grid.capacity };
      return { setup: withSpelling(onGrid, { capacity: setup.capacity, items }, requests), requests };
    },
    isOrderFree: true,
    formats,
    mutations,
  },
  games: { decisions: binsWithRoom, game: { rules: packingGame }, automata },
  presentation: { description, knownAs, words, picture: drawPacking },
});
