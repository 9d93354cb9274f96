// An instance has whole sizes on a grid. Its pictures and transcripts show them as they were written.
import { convergentOf } from "../../base/numbers/fraction.js";
import { figure } from "../../base/text.js";
import type { Size } from "./grid.js";
import type { BinPacking, Item } from "./model.js";

interface Spelling {
  readonly capacity: number;
  /** The sizes that were written as fractions, by their numbers of steps. */
  readonly fractions: ReadonlyMap<number, string>;
}

/** By the setup that an input has got on its grid. A saved instance has only the grid. */
const spellings = new WeakMap<object, Spelling>();

/** Up to this capacity, sizes are short enough as they are. */
export const COARSE = 10_000;

/** Notes how an input was written, and returns its setup on the grid. */
export function withSpelling(
  setup: BinPacking["setup"],
  written: { readonly capacity: number; readonly items: readonly { readonly size: Size }[] },
  items: readonly Item[],
): BinPacking["setup"] {
  const fractions = new Map<number, string>();
  for (let at = 0; at < items.length; at++) {
    const { size } = written.items[at];
    if (typeof size === "string") fractions.set(items[at].size, size);
  }
  spellings.set(setup, { capacity: written.capacity, fractions });
  return setup;
}

export const writtenCapacity = (setup: BinPacking["setup"]): number =>
  spellings.get(setup)?.capacity ?? setup.capacity;

/** A size as it was written. On a fine grid of whole numbers, that is its share of a bin: "1/3+ε" where it is just over a third. */
export function spellSize(size: number, setup: BinPacking["setup"], digits?: number): string {
  const [{ capacity }, spelling] = [setup, spellings.get(setup)];
  if (spelling) return spelling.fractions.get(size) ?? figure((size / capacity) * spelling.capacity, digits);
  if (capacity <= COARSE) return figure(size, digits);
  const share = size / capacity;
  if (share < 1e-8) return "ε";
  const near = convergentOf(share, 1e-9, 3000);
  if (!near || !Number.isInteger(size) || !Number.isInteger(capacity)) return figure(share, digits);
  const excess = BigInt(size) * near.d - BigInt(capacity) * near.n;
  return near.toFraction() + (excess === 0n ? "" : excess > 0n ? "+ε" : "−ε");
}
