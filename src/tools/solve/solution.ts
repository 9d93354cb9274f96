import { ROUNDING } from "../../base/numbers/rounding.js";
import { justBelow } from "../../modelling/games/minimax.js";
import { InputError, show } from "../../simulator/errors.js";
import type { Model } from "../../simulator/problem.js";
import type { PolicyTable } from "../engine/stored/policy-table.js";
import type { Certificate } from "./certificate.js";
import type { InputDistribution } from "./distribution.js";
import type { Limits } from "./watch.js";

export interface SolveSettings extends Limits {
  /** Only decide whether this ratio can be forced, which is much quicker than to find the value. */
  readonly bound?: number;
  /** Whether to give the policy that holds the game to its value, or below the bound. */
  readonly withPolicy?: boolean;
}

/** The value of a game, whether it is exact, and its proof. */
export interface Solution<M extends Model = Model, Proof = Certificate<M>> {
  readonly problem: string;
  /** Whether it is about randomized policies and an oblivious adversary. Otherwise it is about deterministic ones. */
  readonly randomized?: true;
  /** What the adversary can force on every such policy. */
  readonly value: number;
  /** The same as text, such as "5/3", where it is known as a fraction. */
  readonly fraction?: string;
  /** Whether some policy holds it to that. If not, `value` is only a lower bound. */
  readonly exact: boolean;
  /** Why it is not exact. */
  readonly reason?: string;
  readonly bound?: number;
  /** Whether the adversary can force the bound, or null if that stayed open. */
  readonly holds?: boolean | null;
  /** Set where the result rests on keys, shortcuts or hand-written rules, and plays without those were too many to compare all. */
  readonly shortcuts?: "sampled";
  /** The positions looked at. */
  readonly positions: number;
  /** The proof that `value` can be forced. */
  readonly certificate: Proof;
  /** If it was asked for, and was found: the proof that no more can, or that the bound cannot. */
  readonly policy?: PolicyTable<M>;
  /** Why there is none, though the game was solved. */
  readonly noPolicy?: string;
}

export type AnySolution<M extends Model = Model> = Solution<M, Certificate<M> | InputDistribution<M>>;

export const REASONS = {
  open: "the optimum of some input was not proved",
  blind: "the views hide a part of the input, and no policy holds the value without it",
  bound: "only the bound was asked about",
  large: "the search found more, but its certificate grew too large",
  rounding: "the linear program's two sides do not meet, as its numbers differ too much in size",
};

/** What the adversary has to get above to force a bound. */
export function thresholdOf(bound: number | undefined): number | undefined {
  if (bound === undefined) return undefined;
  if (!(bound > 0)) throw new InputError(`the bound must be a positive number, got ${show(bound)}`);
  return bound === Infinity ? justBelow(bound) : bound * (1 - ROUNDING);
}
