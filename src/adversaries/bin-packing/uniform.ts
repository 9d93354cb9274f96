import * as z from "zod";
import { howMany } from "../../modelling/fields.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import { sizeOf, stepsOf } from "./steps.js";

const share = z.number().min(0).max(1);

export const uniform = defineAdversary(binPacking, {
  name: "uniform",
  summary: "n sizes drawn evenly from the shares low to high of the capacity",
  citation: "Falkenauer 1996",
  basis: "published",
  params: { n: howMany(1000), low: share.default(2 / 15), high: share.default(2 / 3) },
  setup: () => ({ capacity: 150 }),
  *play({ setup: { capacity }, params: { n, low, high }, random }) {
    if (low > high) throw new InputError(`adversary "uniform": low (${low}) must not exceed high (${high})`);
    const [smallest, largest] = [low, high].map((end) => Math.max(1, Math.round(end * stepsOf(capacity))));
    for (let item = 0; item < n; item++) yield { size: sizeOf(random.int(smallest, largest), capacity) };
  },
});
