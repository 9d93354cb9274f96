import { spell } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { BinPacking } from "./model.js";
import { spellSize, writtenCapacity } from "./spelling.js";

export const description =
  "Items arrive one by one, and each must go into a bin for good before the next is shown. No bin may overflow, and the cost is the number of bins.";

export const knownAs = ["online bin packing", "cutting stock"];

const FINE = { small: "+δ (small)", under: "−δ", large: "+δ (large)", open: "+δ" };

export const spellFine = (fine: BinPacking["written"]["fine"]): string => (fine ? FINE[fine] : "");

export function words(setup: BinPacking["setup"]): Words<BinPacking> {
  let bins = 0;
  return {
    setup: () => spell({ ...setup, capacity: writtenCapacity(setup) }),
    request: ({ size, fine }) =>
      `item of size ${typeof size === "string" ? size : spellSize(size, setup)}${spellFine(fine)}`,
    reveal: (secret) => `the item's δ is ${secret?.fine === "large" ? "large" : "small"}`,
    decision(bin) {
      if (bin < bins) return `puts it into bin ${bin}`;
      return `opens bin ${bins++} for it`;
    },
  };
}
