// The problem's side of a proof: its states, and the automata that follow from its rules alone.

import { dequal } from "dequal";
import { canonicalText } from "../../base/structures/canonical.js";
import { InputError, show } from "../../simulator/errors.js";
import { offlineFieldsOf, offlineInstanceOf } from "../../simulator/offline.js";
import type { Alphabet, LetterRules, OfflineBins, OfflineRules } from "../../simulator/parts/automata.js";
import type { Problem } from "../../simulator/problem.js";
import { automataOf } from "../engine/stored/alphabet-file.js";
import { Numbering, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import { OutOfReach, type Pace } from "./pace.js";
import type { BothSides } from "./product.js";
import { type Successor, type Tabulated, tabulate } from "./tabulate.js";

/** A situation, with what is known of the decisions in it. */
export interface Spot {
  readonly situation: unknown;
  /** By a decision itself if it is a number, a truth value or null, and otherwise by its text. */
  readonly outcomes: Map<unknown, Successor<number>>;
  all?: readonly Successor<number>[];
}

const LIMITS = {
  most: 200_000,
  mostIfDeep: 30_000,
  advice: "Let the problem's forget drop it, if nothing depends on it",
};

const WITHOUT_FORGET = { most: 20_000, advice: "Give the problem a forget that drops its totals" };

/** The rules over an alphabet, with numbered states. Each transition is worked out once. */
export class Board {
  readonly rules: LetterRules;
  readonly letters: number;
  /** The board on which the offline side plays. It is another one only if the optimum has a setup of its own. */
  readonly offlineSide: Board;
  private readonly states = new Numbering<unknown>();
  private readonly spots = new Numbering<Spot>();
  private readonly arrivals: Spot[][] = [];

  constructor(
    readonly problem: Problem,
    readonly alphabet: Alphabet,
    readonly kept: readonly string[] = [],
  ) {
    this.rules = automataOf(problem).rules(alphabet, kept);
    this.letters = this.rules.letters.length;
    this.states.of(canonicalText(this.rules.start), this.rules.start);
    this.offlineSide = offlineFieldsOf(problem, alphabet.setup) ? this.underOfflineSetup() : this;
  }

  private underOfflineSetup(): Board {
    const { problem, alphabet } = this;
    const { setup, requests: moves } = offlineInstanceOf(problem, { ...alphabet, requests: alphabet.moves });
    const board = new Board(problem, { ...alphabet, setup, moves });
    const [ours, theirs] = [this.rules, board.rules];
    if (
      board.letters === this.letters &&
      dequal(ours.tail, theirs.tail) &&
      ours.opening.equals(theirs.opening)
    )
      return board;
    throw new OutOfReach(
      `under the optimum's setup, ${problem.id} has other steps or starts from another value, which a proof cannot follow`,
    );
  }

  state(number: number): unknown {
    return this.states.items[number];
  }

  spot(state: number, letter: number): Spot {
    this.arrivals[state] ??= [];
    const known = this.arrivals[state];
    if (!known[letter]) {
      const situation = this.rules.arrive(this.state(state), letter);
      known[letter] =
        this.spots.items[
          this.spots.of((this.rules.keyOf ?? canonicalText)(situation), { situation, outcomes: new Map() })
        ];
    }
    return known[letter];
  }

  /** It throws a `Foul` for a decision that is not legal. */
  after({ situation, outcomes }: Spot, decision: unknown): Successor<number> {
    const key =
      typeof decision === "string" || Object(decision) === decision ? canonicalText(decision) : decision;
    const known = outcomes.get(key);
    if (known) return known;
    const text = canonicalText(decision);
    const { value, next } = this.rules.after(situation, decision);
    if (!dequal(JSON.parse(text), decision))
      throw new InputError(`a proof stores decisions as JSON, which cannot hold ${show(decision)}`);
    const outcome = {
      decision: text,
      value: value.toFraction(),
      next: this.states.of(canonicalText(next), next),
    };
    outcomes.set(key, outcome);
    return outcome;
  }

  every(spot: Spot): readonly Successor<number>[] {
    spot.all ??= [
      ...new Set(this.rules.decisions(spot.situation).map((decision) => this.after(spot, decision))),
    ];
    return spot.all;
  }

  /** Holds what the states have forgotten against the rules. */
  audit(): void {
    this.rules.audit?.(this.states.items);
    if (this.offlineSide !== this) this.offlineSide.audit();
  }

  private automaton(
    letters: number,
    successors: (state: number, letter: number) => readonly Successor<number>[],
    pace: Pace,
  ): Tabulated<number> {
    const keys: string[] = [];
    const keyOf = (state: number): string => {
      keys[state] ??= canonicalText(this.state(state));
      return keys[state];
    };
    const partsOf = (state: number): object => ({ state: this.state(state) });
    const what = `the states of ${this.problem.id}`;
    return tabulate(
      {
        what,
        start: 0,
        letters,
        keyOf,
        successors,
        partsOf,
        ...(this.rules.forgetsNothing ? WITHOUT_FORGET : LIMITS),
      },
      pace,
    );
  }

  /** All that a policy can do. One more letter ends the input where it can end, and leads back to the start. */
  everyPolicy(pace: Pace): Tabulated<number> {
    const { rules, letters } = this;
    const end = { value: rules.opening.toFraction(), next: 0 };
    const successors = (state: number, letter: number): readonly Successor<number>[] => {
      if (letter === letters) return rules.isPending?.(this.state(state)) ? [] : [end];
      const spot = this.spot(state, letter);
      if (!rules.isEndless?.(spot.situation)) return this.every(spot);
      throw new OutOfReach(
        `the best policy for ${this.problem.id} is out of reach, as more decisions are legal than can be listed; name a policy`,
      );
    };
    return this.automaton(letters + 1, successors, pace);
  }

  /** All that the offline side can do. */
  offline(pace: Pace): Tabulated<unknown> {
    if (this.offlineSide !== this) return this.offlineSide.offline(pace);
    const { letters } = this;
    const own = this.rules.offline as OfflineRules | undefined;
    if (!own)
      return this.automaton(
        letters,
        (state, letter) => this.every(this.spot(state, letter)).map(({ value, next }) => ({ value, next })),
        pace,
      );
    const successors = (state: unknown, letter: number): Successor<unknown>[] =>
      own.steps(state, letter).map(({ value, next }) => ({ value: value.toFraction(), next }));
    const what = "the offline states";
    return tabulate({ what, start: own.start, letters, keyOf: canonicalText, successors, ...LIMITS }, pace);
  }
}

export const binsOf = ({
  offlineSide: {
    rules: { offline },
  },
}: Board): OfflineBins | undefined => (offline && "sizes" in offline ? offline : undefined);

export const sidesOf = (
  { problem, rules }: Board,
  offline: WeightedAutomaton,
): Omit<BothSides, "online"> => ({
  offline,
  isCost: problem.objective === "min",
  opening: rules.opening,
  tail: rules.tail,
});
