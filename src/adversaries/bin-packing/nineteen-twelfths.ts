import { howMany } from "../../modelling/fields.js";
import { binPacking } from "../../problems/bin-packing/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { fineSetup, justOver, requiresFineGrid } from "./batches.js";

/** A sixth of a bin comes in this many grains, which are sand in every table of Seiden's size or smaller. */
const GRAINS = 10;

export const nineteenTwelfths = defineAdversary(binPacking, {
  name: "nineteen-twelfths",
  summary:
    "Forces 19/12 on any Super Harmonic algorithm, by what share of the items over 1/3 it leaves alone",
  idea: "Items just over 1/3 come first, and the policy leaves some share a of them alone in their bins. If a is large, items follow that would fit beside them, but whose type does not: 3/2 + a/2. If it is small, items just over 1/2 and some sand follow, and find too few partners: 5/3 − a/2. The two meet at 19/12.",
  citation: "after Ramanan, Brown, Lee and Lee 1989",
  basis: "reconstructed",
  adaptive: true,
  params: { n: howMany(1200) },
  setup: fineSetup,
  requires: requiresFineGrid,
  *play({ setup: { capacity }, params: { n }, explain }) {
    const medium = justOver(capacity, 3);
    let bins = 0;
    for (let item = 0; item < n; item++) ({ bins } = yield { size: medium });
    const alone = (2 * bins - n) / n; // a

    explain(
      alone >= 1 / 6
        ? "A share a ≥ 1/6 of the items is alone. Items follow that fit beside them, but whose type does not: Super Harmonic pays 3/2 + a/2."
        : "Only a share a < 1/6 of the items is alone, so the halves that follow find no place: 5/3 − a/2.",
    );
    const half = justOver(capacity, 2);
    const grain = Math.floor((capacity - medium - half) / GRAINS);
    const rest = alone >= 1 / 6 ? [capacity - medium] : [half, ...new Array<number>(GRAINS).fill(grain)];
    for (const size of rest) for (let item = 0; item < n; item++) yield { size };
    return Array.from({ length: n * (1 + rest.length) }, (_, item) => item % n);
  },
});
