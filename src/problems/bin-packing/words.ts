import { convergentOf } from "../../base/numbers/fraction.js";
import { figure } from "../../base/text.js";
import type { Words } from "../../simulator/parts/words.js";
import type { BinPacking } from "./model.js";

export const description =
  "Items arrive one by one, and each must go into a bin for good before the next is shown. No bin may overflow, and the cost is the number of bins.";

/** Up to this capacity, sizes are short enough as they are. */
export const COARSE = 10_000;

/** On a fine grid, a size as its share of a bin: "1/3+ε" where it is just over a third. */
export function spellSize(size: number, capacity: number, digits?: number): string {
  if (capacity <= COARSE) return figure(size, digits);
  const share = size / capacity;
  if (share < 1e-8) return "ε";
  const near = convergentOf(share, 1e-9, 3000);
  if (!near || !Number.isInteger(size) || !Number.isInteger(capacity)) return figure(share, digits);
  const excess = BigInt(size) * near.d - BigInt(capacity) * near.n;
  return near.toFraction() + (excess === 0n ? "" : excess > 0n ? "+ε" : "−ε");
}

const FINE = { small: "+δ (small)", under: "−δ", large: "+δ (large)", open: "+δ" };

export const spellFine = (fine: BinPacking["written"]["fine"]): string => (fine ? FINE[fine] : "");

export function words({ capacity }: BinPacking["setup"]): Words<BinPacking> {
  let bins = 0;
  return {
    request: ({ size, fine }) =>
      `item of size ${typeof size === "string" ? size : spellSize(size, capacity)}${spellFine(fine)}`,
    reveal: (secret) => `the item's δ is ${secret?.fine === "large" ? "large" : "small"}`,
    decision(bin) {
      if (bin < bins) return `puts it into bin ${bin}`;
      return `opens bin ${bins++} for it`;
    },
  };
}
