export interface Span {
  readonly start: number;
  readonly end: number;
  /** In the permutation variant: the set that the interval belongs to. */
  readonly set?: number;
}

/**
 * Colouring intervals that arrive in any order, so that overlapping ones differ. The cost is the integral of the highest
 * colour. In the permutation variant each set has one colour, which no other set has.
 */
export interface Skyline {
  setup: { permutation: boolean };
  request: Span;
  written: Span;
  /** `lowestFree` is the first legal colour among `first`, `first + step`, and so on. */
  view: Span & { lowestFree(first?: number, step?: number): number };
  /** A colour, counted from 1. */
  decision: number;
  feedback: { readonly colour: number };
  until: never;
  secret: never;
  solution: readonly number[];
}
