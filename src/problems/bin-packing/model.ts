export type NamedBin = number | string;

/**
 * Online bin packing. Items arrive in a list, and each must go into a bin before the next is shown.
 * The cost is the number of bins.
 */
export interface BinPacking {
  setup: { capacity: number };
  /** In an instance and for a policy, sizes and the capacity are whole numbers on one grid. */
  request: { size: number };
  /** A size may be written as a decimal or as a fraction such as "1/3". */
  written: { size: number | string };
  /** A run always gives `loads`, those of the bins in use. Each reading makes a copy, so a fast policy keeps its own books. */
  view: { readonly size: number; readonly loads?: readonly number[] };
  /** A bin, counted from 0. The next unused index opens a new one. */
  decision: number;
  /** An automaton may name its open bins. To `open` one closes the last of that name, for good. */
  answer: { readonly open: NamedBin } | { readonly into: NamedBin };
  /** The bin that took the item, and how many bins are now in use. */
  feedback: { readonly bin: number; readonly bins: number };
  until: never;
  secret: never;
  /** The bin of each item. */
  solution: readonly number[];
}
