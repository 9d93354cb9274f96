import * as z from "zod";
import { sumOf } from "../../base/numbers/rounding.js";
import { counted } from "../../base/text.js";
import { howMany } from "../../modelling/fields.js";
import { roundedUp } from "../../problems/bin-packing/fine.js";
import type { BinPacking, Item } from "../../problems/bin-packing/model.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { defineAdversary, type Play } from "../../simulator/adversary.js";
import { type Branch, branchesFor, finestShare, ratioFor, trunkFor } from "./branching-input.js";
import { Witness } from "./branching-witness.js";

export const branching = defineAdversary(binPacking, {
  name: "branching",
  summary: "Forces 1.54278 with batches just over the powers of 1/7, and then the worst of three endings",
  idea: "Batches of equal items come from small to large, up to sizes just over 1/7. Those of the sevenths that open a bin turn out a little larger than the others, so only the optimum can later put two of them beside two items just under 5/14. Then one of three endings follows. A bin can serve all three only so well, and a policy that stayed below the bound everywhere would have too few bins for the total weight.",
  citation: "Balogh, Békési, Dósa, Epstein and Levin 2018",
  basis: "reconstructed",
  adaptive: true,
  params: { n: howMany(2058), t: z.int().min(2).max(5).default(4) },
  setup: ({ params: { t } }) => ({ capacity: finestShare(t) * 1e10 }),
  requires: ({ capacity }, { t }) =>
    !(
      Number.isSafeInteger(2 * capacity) &&
      capacity % finestShare(t) === 0 &&
      capacity >= finestShare(t) * 1e10
    ) && `a capacity from ${finestShare(t)}·10^10 to 4·10^15 that is a multiple of ${finestShare(t)}`,
  *play({ setup: { capacity }, params: { t, ...params }, explain }): Play<BinPacking> {
    const n = Math.ceil(params.n / finestShare(t)) * finestShare(t);
    const target = ratioFor(t);
    const witness = new Witness(n);
    const loads: number[] = [];
    const put = (item: { size: number; fine?: string }, { bin }: BinPacking["feedback"]): void => {
      loads[bin] = (loads[bin] ?? 0) + roundedUp(item);
    };
    function* batch(count: number, item: Item): Generator<Item, void, BinPacking["feedback"]> {
      for (let sent = 0; sent < count; sent++) put(item, yield item);
    }

    // The batches t down to 2. The input ends as soon as the policy has reached the bound.
    for (const { size, perBin } of trunkFor(t, capacity)) {
      yield* batch(n, { size });
      witness.addGrains();
      explain(
        `The trunk: after this batch the policy has ${counted(loads.length, "bin")}, and the optimum ${n / perBin}. At the bound, the input ends.`,
      );
      if (loads.length >= (target * n) / perBin) return witness.ofTrunk(perBin);
    }

    explain(
      "Batch 1: a seventh turns out large if it opens a bin, so every bin of sevenths alone has a large one.",
    );
    const seventh = { size: capacity / 7, fine: "open" } as const;
    let small = 0;
    for (let sent = 0; sent < n; sent++) {
      const before = loads.length;
      put(seventh, yield seventh);
      const fine = loads.length > before ? "large" : "small";
      yield { reveal: { fine } };
      witness.addSeventh(fine);
      if (fine === "small") small++;
    }
    explain(
      `After the sevenths the policy has ${loads.length} bins, and the optimum ${n / 6}. At the bound, the input ends.`,
    );
    if (loads.length >= (target * n) / 6) return witness.ofTrunk(6);

    // Each item of a branch that finds no room adds at least one to the bins counted after its batches.
    const forcedBy = (batches: Branch): number => {
      const room = sumOf(loads, (load) => Math.floor((capacity - load) / roundedUp(batches[0].item)));
      return (
        (batches.length * loads.length + sumOf(batches, ({ count }) => count) - room) /
        sumOf(batches, ({ optimum }) => optimum)
      );
    };
    const branch = branchesFor(t, capacity, n, small).reduce((a, b) => (forcedBy(b) > forcedBy(a) ? b : a));
    const enough = Math.min(target, forcedBy(branch));
    explain(
      "The policy is still below the bound. Of the three endings, the one follows for which its bins have the least room.",
    );
    for (const { item, count, optimum, bins } of branch) {
      yield* batch(count, item);
      witness.addBatch(count);
      if (loads.length >= enough * optimum || bins === branch.at(-1)?.bins) return witness.ofBranch(bins);
    }
  },
});
