import type { Model } from "../contracts.js";

/** Where a number may lie, and where it is worth looking for one. */
export interface Range {
  /** Values that mean something, such as a request's position. The first is taken by default, and a search moves from any of them. */
  readonly near: readonly number[];
  /** The size of a large change. */
  readonly scale: number;
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
}

/** Makes the choices of a policy that can do anything. The last argument of each method says what would imitate a given decision. */
export interface Chooser {
  /** One of finitely many. The first is taken by default. */
  one<T>(options: readonly T[], isLike?: (option: T) => boolean): T;
  number(range: Range, like?: number): number;
}

/** The running form of such a policy. Where it is given `like`, a real policy's decision, it tells its chooser how to make that. */
export type AnyDecide<M extends Model> = {
  decide(view: M["view"], like?: M["decision"]): M["decision"];
}["decide"];
