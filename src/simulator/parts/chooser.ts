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

/** A choice in words, for a reader who plays the policy in a report. */
export interface Question<T = number> {
  /** What is asked, such as "Machine for #3". */
  readonly text: string;
  /** An option in words. By default it is spelt out. */
  answer?(option: T): string;
  /** The axis of the problem's picture on which the answer lies. A click on the picture then gives it. */
  readonly axis?: string;
  /** The answers that get a button beside the default. By default all options do, or all values that a number is `near`. */
  readonly suggested?: readonly T[];
}

/**
 * Makes the choices of a policy that can do anything. The second argument of each method says what would imitate a given
 * decision. The third is called only where a reader makes the choice.
 */
export interface Chooser {
  /** One of finitely many. The first is taken by default. */
  one<T>(options: readonly T[], isLike?: (option: T) => boolean, question?: () => Question<NoInfer<T>>): T;
  number(range: Range, like?: number, question?: () => Question): number;
}

/** The running form of such a policy. Where it is given `like`, a real policy's decision, it tells its chooser how to make that. */
export type AnyDecide<M extends Model> = {
  decide(view: M["view"], like?: M["decision"]): M["decision"];
}["decide"];
