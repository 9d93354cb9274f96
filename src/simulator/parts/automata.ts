// A problem's rules over a finite alphabet, with finitely many states. They are what `prove` works on.
import type { Fraction } from "fraction.js";
import type { Decide, Model, Move } from "../contracts.js";

/** The requests of which an input may be made, in any order and any number. */
export interface Alphabet<M extends Model = Model> {
  readonly problem: string;
  readonly setup: M["setup"];
  readonly moves: readonly M["request"][];
  /** Where time passes in slots: the most moves that one slot brings. */
  readonly perSlot?: number;
}

/** What a step adds to one side's value, and the state after it. */
export interface Transition<State> {
  readonly value: Fraction;
  readonly next: State;
}

/**
 * An input is a word, and a letter is what one step brings: a request, or the packets of a slot. A letter takes the policy
 * from a state to a situation, in which it decides. States, situations and decisions are plain data.
 */
export interface LetterRules<M extends Model = Model, State = unknown, Situation = unknown> {
  /** The requests of each letter, as they are in the first step. */
  readonly letters: readonly (readonly M["request"][])[];
  /** The letters after which no decision is left to be made. An input that ends is taken to go on with these. */
  readonly tail: readonly number[];
  /** The value before the first request. */
  readonly opening: Fraction;
  /** The parts of a view that the states can keep, at a price, if a policy reads them. */
  readonly keepable: readonly string[];
  /** Set for a step problem without `forget`, whose states are unlikely to end. */
  readonly forgetsNothing?: boolean;
  /** Whether the referee may allow more decisions than the problem lists. */
  readonly allowsMore?: boolean;

  readonly start: State;
  arrive(state: State, letter: number): Situation;
  /** Text that tells situations apart, where that can be had faster than as JSON. */
  keyOf?(situation: Situation): string;
  /** Undefined where the policy is not asked, and the decision is null. To read what the state has forgotten calls `forgotten`. */
  view(situation: Situation, forgotten: (part: string) => never, time?: number): M["view"] | undefined;
  /** Whether views depend on `time`, which no state keeps. */
  readonly hasClock?: boolean;
  /** An automaton's answer to a view, as data. */
  asData(answer: unknown, forgotten: (part: string) => never): unknown;
  /** All legal decisions. */
  decisions(situation: Situation): readonly unknown[];
  /** Whether there are more of them than can be listed. */
  isEndless?(situation: Situation): boolean;
  /** It throws a `Foul` for a decision that is not legal. */
  after(situation: Situation, decision: unknown): Transition<State>;
  /** Whether decisions are still due, so that the input cannot end here. */
  isPending?(state: State): boolean;
  /** Throws if something that was forgotten on the way to these states makes a difference. */
  audit?(states: readonly State[]): void;

  /** By default the offline side has the policy's states and decisions. In bin packing it has no states, only bins. */
  readonly offline?: OfflineRules | OfflineBins;

  requestsOf(word: readonly number[]): M["request"][];
  /** What each letter has added to the value of a solution from the real referee. */
  valuesOf(word: readonly number[], solution: M["solution"]): Fraction[];
  /** The policy for the real referee that has `decide` answer each letter. */
  follow(decide: (letter: number) => unknown, setup: M["setup"]): Decide<M>;
  /** Sends a letter to the real referee, in the step with this index, and returns the policy's decision. */
  send?(letter: number, index: number, situation: Situation): Generator<Move<M>, unknown, M["feedback"]>;
}

export interface OfflineRules<State = unknown> {
  readonly start: State;
  steps(state: State, letter: number): readonly Transition<State>[];
}

export interface OfflineBins {
  readonly capacity: number;
  /** For each letter. */
  readonly sizes: readonly number[];
}

/** How an automaton is played in a run, so that it sees there what it sees in a proof. */
export interface Presenter<M extends Model> {
  wrap(decide: (view: M["view"]) => unknown): Decide<M>;
  /** How its views differ from those of other policies, if they do. */
  readonly hides?: string;
}

/** What lets `prove` work on a problem. */
export interface AutomataSupport<M extends Model> {
  /** Where time passes in slots: the default of an alphabet's `perSlot`. */
  perSlot?(moves: readonly M["request"][]): number;
  /** `kept` are those of the `keepable` parts that the policy reads. */
  rules(alphabet: Alphabet<M>, kept: readonly string[]): LetterRules<M>;
  presenter(setup: M["setup"]): Presenter<M> | undefined;
}
