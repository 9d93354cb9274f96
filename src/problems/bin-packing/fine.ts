// Sizes that differ from a whole number of steps by less than any double can show.
import { InputError } from "../../simulator/errors.js";
import type { Fine, Item } from "./model.js";

/** From the least to the greatest. One of them outweighs any number of those before it, and all are far less than a step. */
export const FINE_PARTS = ["small", "under", "large"] as const;

export const ONLY_WHOLE = "an input with fine parts must have a whole capacity and whole sizes";

const rankOf = (fine: Fine | undefined): number => (fine === undefined ? -1 : FINE_PARTS.indexOf(fine));

/** Two sizes together. Of their fine parts only the greatest can matter. */
export const sumOfSizes = (a: Item, b: Item): Item => ({
  size: a.size + b.size,
  fine: rankOf(a.fine) > rankOf(b.fine) ? a.fine : b.fine,
});

/** The least whole size that is no less. This is what a policy is shown. */
export const roundedUp = ({ size, fine }: { size: number; fine?: string }): number =>
  fine === undefined || fine === "under" ? size : size + 1;

export const hasFineParts = (items: readonly { fine?: string }[]): boolean =>
  items.some(({ fine }) => fine !== undefined);

/** Games and alphabets go by whole sizes. */
export function expectNoFineParts(moves: readonly { fine?: string }[]): void {
  if (hasFineParts(moves)) throw new InputError("a move cannot have a fine part; give it a size of its own");
}
