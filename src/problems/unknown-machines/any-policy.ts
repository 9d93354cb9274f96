import { sumOf } from "../../base/numbers/rounding.js";
import { figure } from "../../base/text.js";
import { cheapestFirst } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import { sandIn, solidsIn, type UnknownMachines } from "./model.js";

/** Any pack for each job, by default the lightest; and any split of the sand, by default an even one. */
export function anyPolicy({ packs }: UnknownMachines["setup"], choose: Chooser): AnyDecide<UnknownMachines> {
  return ({ jobs }, like) => {
    const sizes = new Array<number>(packs).fill(0);
    const packOf: (number | null)[] = jobs.map(() => null);
    for (const job of solidsIn(jobs)) {
      const pack = choose.one(
        cheapestFirst(packs, (each) => sizes[each]),
        (option) => option === like?.packOf[job],
        () => ({ text: `Pack for #${job}, of size ${figure(jobs[job].size)}` }),
      );
      sizes[pack] += jobs[job].size;
      packOf[job] = pack;
    }
    const even = sandIn(jobs) / packs;
    if (even === 0) return { packOf };
    const parts = sizes.map((_, pack) =>
      choose.number({ near: [even, 0], scale: even, min: 0 }, like?.sand?.[pack], () => ({
        text: `Parts of sand for pack ${pack}`,
        suggested: [],
      })),
    );
    const whole = sumOf(parts, (part) => part);
    return { packOf, sand: parts.map((part) => (whole > 0 ? part * (sandIn(jobs) / whole) : even)) };
  };
}
