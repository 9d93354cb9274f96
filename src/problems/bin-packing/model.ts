export type NamedBin = number | string;

/** A part of a size that is finer than a double: `small` and `large` are added to it, and `under` is taken off. */
export type Fine = "small" | "under" | "large";

export interface Item {
  size: number;
  fine?: Fine;
}

/**
 * Online bin packing. Items arrive in a list, and each must go into a bin before the next is shown.
 * The cost is the number of bins.
 */
export interface BinPacking {
  setup: { capacity: number };
  /** In an instance and for a policy, sizes and the capacity are whole numbers on one grid. */
  request: Item;
  /** A size may be written as a decimal or as a fraction such as "1/3". An adaptive adversary may leave a fine part `open`. */
  written: { size: number | string; fine?: Fine | "open" };
  /** A run always gives `loads`, those of the bins in use. Each reading makes a copy, so a fast policy keeps its own books. */
  view: { readonly size: number; readonly loads?: readonly number[] };
  /** A bin, counted from 0. The next unused index opens a new one. */
  decision: number;
  /** An automaton may name its open bins. To `open` one closes the last of that name, for good. */
  answer: { readonly open: NamedBin } | { readonly into: NamedBin };
  /** The bin that took the item, and how many bins are now in use. */
  feedback: { readonly bin: number; readonly bins: number };
  until: never;
  /** The fine part of the item that has just been packed, if that was left open. */
  secret: { readonly fine: "small" | "large" };
  /** The bin of each item. */
  solution: readonly number[];
}
