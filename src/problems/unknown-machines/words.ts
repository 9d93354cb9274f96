import { figure } from "../../base/text.js";
import { listed, orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { UnknownMachines } from "./model.js";

export const description =
  "The policy groups all jobs into packs, and only then does the adversary say how many machines there are. The cost is how much longer the best schedule of the packs is than that of the loose jobs, on the worst number of machines.";

export const knownAs = [
  "scheduling for an unknown number of machines",
  "robust scheduling",
  "makespan",
  "bags",
];

export const words = (): Words<UnknownMachines> => ({
  request: ({ size, sand }) => `${sand ? "heap of sand" : "job"} of size ${figure(size)}`,
  decision: ({ packOf, sand = [] }) =>
    orders([
      listed(packOf.flatMap((pack, job) => (pack === null ? [] : `puts #${job} into pack ${pack}`))),
      sand.some((amount) => amount > 0) &&
        `pours sand into the packs: ${listed(sand.map((amount) => figure(amount, 4)))}`,
    ]),
});
