import type { Adversary } from "../simulator/adversary.js";
import type { InstanceInput } from "../simulator/instance.js";
import type { SetupInput } from "../simulator/offline.js";
import type { Basis } from "../simulator/player.js";
import type { Policy } from "../simulator/policy.js";
import type { Predictor } from "../simulator/predictor.js";
import type { Instance, Interval, Model } from "../simulator/problem.js";

/** An adversary under a setup, and how many inputs to draw from it. */
export interface Scenario<M extends Model> {
  readonly adversary: Adversary<M>;
  readonly setup?: SetupInput<M>;
  readonly trials?: number;
}

/** A scenario of an upper bound, where a predictor may fill in the predictions. */
export interface PredictedScenario<M extends Model> extends Scenario<M> {
  readonly predictor?: Predictor<M>;
}

/** Whose statement it is: that of the authors cited, or Hindsight's own, as is a bound that was fitted to a measurement. */
export type Origin = "authors" | "hindsight";

interface Statement {
  readonly id: string;
  readonly statement: string;
  readonly citation: string;
  /** `reconstructed` if the construction or the policy under test is. */
  readonly basis: Basis;
  /** The default is `authors`. */
  readonly origin?: Origin;
}

/** What is asked where a claim faces `refute`. */
interface Small {
  /** The bound at that size, and how far a response may stay below it. */
  readonly bound?: number;
  readonly tolerance?: number;
  /** The most plays. */
  readonly evaluations?: number;
}

interface Illustrated<M extends Model> {
  /** A size at which a report shows the claim, where its own is too large to follow. It has no say in the verdict. */
  readonly shown?: Scenario<M>;
}

/** A construction at growing sizes, over which its ratio must close in on a limit. */
export interface Limit<M extends Model> {
  /** The default is the claim's bound. */
  readonly value?: number;
  readonly sizes: readonly number[];
  scenario(size: number): Scenario<M>;
}

/** A construction forces a ratio on every deterministic policy, or on those named. */
export interface LowerBound<M extends Model> extends Statement, Scenario<M>, Illustrated<M> {
  readonly kind: "lower-bound";
  readonly bound: number;
  /** How far a finite input may stay below a bound that holds in the limit. */
  readonly tolerance: number;
  readonly limit?: Limit<M>;
  /** Whether the bound is on the policy's cost itself, rather than on its ratio. */
  readonly isAbsolute?: boolean;
  readonly policies?: readonly Policy<M>[];
  /** A smaller size at which to face `refute`. With it a claim is about all policies, whichever it names for its own size. */
  readonly small?: Small & Partial<Pick<Scenario<M>, "adversary" | "setup">>;
}

/** A figure of one run, which a lemma bounds where a theorem would bound the ratio. */
export interface RunFigure<M extends Model> {
  /** What it is, in a few words. */
  readonly label: string;
  of(run: {
    readonly instance: Instance<M>;
    readonly solution: M["solution"];
    readonly value: number;
    readonly optimum: Interval;
  }): number;
}

/** A policy stays within a ratio on every input tried. */
export interface UpperBound<M extends Model> extends Statement, Illustrated<M> {
  readonly kind: "upper-bound";
  readonly policy: Policy<M>;
  readonly bound: number;
  /** The theorem's additive term b: ALG ≤ c·OPT + b for a cost, and OPT ≤ c·ALG + b for a profit. */
  additive?(instance: Instance<M>): number;
  readonly scenarios: readonly PredictedScenario<M>[];
  /** What the bound is on, in place of the ratio. The search then looks for the input on which this is largest. */
  readonly figure?: RunFigure<M>;
  /** A wrong policy or a wrong figure, which the same experiment must catch. Without one, nothing shows that the claim can fail. */
  readonly foil?: Policy<M> | RunFigure<M>;
  /** What the experiment cannot tell apart, where the bound is too loose for that. */
  readonly loose?: string;
  /**
   * Requests on which `prove` finds the policy's exact ratio, under the domain's setup. By default they are those that a search
   * draws, if these are few and the policy is an automaton.
   */
  readonly alphabet?: {
    readonly setup?: SetupInput<M>;
    readonly moves: readonly M["written"][];
    readonly perSlot?: number;
  };
  /** The inputs that the theorem is about, among which a search looks for a counterexample. A theorem about
   * inputs in a random order has none: it says nothing of a single input, so each scenario is judged by its means.
   * Nor has a statement about just the scenarios' inputs. */
  readonly domain:
    | "random order"
    | "these inputs"
    | {
        readonly setup?: SetupInput<M>;
        /** The length of the short search. The default is a share of the model's. */
        readonly evaluations?: number;
        /** Where requests have predictions: only inputs with at most this error. With 0 the claim is one of consistency. */
        readonly maxError?: number;
        /** Maps any input to one of them. */
        restrict?(requests: readonly M["request"][]): readonly M["request"][];
      };
}

/** The ratio grows at least like `bound` times `scale(size)`, on every policy or on those named. */
export interface Growth<M extends Model> extends Statement, Illustrated<M> {
  readonly kind: "growth";
  /** The least slope of the ratio against the scale. */
  readonly bound: number;
  readonly tolerance: number;
  readonly sizes: readonly number[];
  scale(size: number): number;
  scenario(size: number): Scenario<M>;
  readonly policies?: readonly Policy<M>[];
  /** One `size` at which to face `refute`, with the ratio forced there. Without those, the best responses must have the slope. */
  readonly small?: Small & { readonly size?: number };
}

/** Why a claim is not run: it speaks of no run, its rule or construction is not to be had, or the user must supply its data. */
export type Cause = "nothing to run" | "not reconstructed" | "needs a file";

/** A statement that is not run. */
export interface Quoted<M extends Model = Model> extends Statement {
  readonly kind: "quoted";
  readonly bound: number | string;
  /** The default is `not reconstructed`, or `needs a file` if it `needs` one. */
  readonly cause?: Cause;
  /** What is missing, in a sentence. */
  readonly reason?: string;
  /** The name of a file that cannot come with the model, and the claim that runs in this one's place once a user gives its path. */
  readonly needs?: { readonly file: string; claim(path: string): ClaimDefinition<M> };
}

/** A statement with the experiment that tests it. */
export type Claim<M extends Model = Model> = LowerBound<M> | UpperBound<M> | Growth<M> | Quoted<M>;

/** An input that is kept as a scenario, such as one that `search` has saved. */
export interface KeptInput<M extends Model> {
  readonly input: InstanceInput<M>;
}

type Defaulted = "citation" | "basis" | "tolerance" | "domain";
type WithDefaults<C> = C extends unknown
  ? Omit<C, Defaulted | "scenarios"> & Partial<Pick<C, keyof C & Defaulted>>
  : never;

/**
 * A claim as it is written. The citation and the basis default to those of its adversary or policy, the tolerance to 0,
 * and an upper bound is by default about all inputs, with no scenarios beside the search.
 */
export type ClaimDefinition<M extends Model = Model> =
  | WithDefaults<LowerBound<M> | Growth<M> | Quoted<M>>
  | (WithDefaults<UpperBound<M>> & { readonly scenarios?: readonly (PredictedScenario<M> | KeptInput<M>)[] });

/** The `loose` of a bound that is several times the worst ratio known. */
export const FAR_FROM_TIGHT = "no input here comes near the bound, so only a gross mistake shows";

type Cited = Pick<Statement, "citation" | "basis">;

/** The provenance of a claim about one policy or construction, which is that player's own. */
export function asIn({ citation = "", basis = "reconstructed" }: Partial<Cited>): Cited {
  return { citation, basis };
}

/** The size at which a report shows a construction: the one that its claim asks for, or else the one that faces `refute`. */
export function shownScenarioOf(claim: LowerBound<Model> | Growth<Model>): Scenario<Model> {
  if (claim.shown) return claim.shown;
  if (claim.kind === "growth")
    return claim.scenario(
      (claim.small?.bound === undefined ? undefined : claim.small.size) ?? claim.sizes[0],
    );
  return {
    adversary: claim.small?.adversary ?? claim.adversary,
    setup: { ...claim.setup, ...claim.small?.setup },
  };
}
