// A closure's memory cannot be read. Its automaton is guessed from runs on the real referee, with a discrimination tree (Kearns and
// Vazirani 1994) and the binary search of Rivest and Schapire (1993). No number of runs shows that the guess is right.
import type { Policy } from "../../simulator/policy.js";
import { createRandom, DEFAULT_SEED } from "../../simulator/random.js";
import { playPlainly } from "../../simulator/run.js";
import { type Arc, keyOfArcs, Numbering, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import type { Board } from "./board.js";
import { OutOfReach, type Pace } from "./pace.js";
import { longWords, randomWord, shortWords, type Word } from "./words.js";

/** A leaf is a state. Any other node tells states apart by the values that they give on its suffix. */
interface Discriminator {
  state?: number;
  suffix?: Word;
  readonly children: Map<string, Discriminator>;
}

interface LearnedState {
  /** A word that leads to it. */
  readonly access: Word;
  /** For each letter, the value, and how far down the tree the next state is known. */
  readonly steps: { readonly value: string; node: Discriminator }[];
}

/** The letters that may be played before the guess stays as it is, and those that a run counts for by itself. */
const [BUDGET, OVERHEAD] = [1_500_000, 8];

export class Learner {
  private readonly states: LearnedState[] = [{ access: [], steps: [] }];
  private readonly root: Discriminator = { state: 0, children: new Map() };
  private readonly leaves = [this.root];
  private played = 0;
  /** The first guess that was right on all short words. Later ones may be left half made. */
  early: WeightedAutomaton | undefined;

  constructor(
    private readonly board: Board,
    private readonly policy: Policy,
    private readonly pace: Pace,
  ) {
    this.complete();
  }

  get isSpent(): boolean {
    return this.played > BUDGET;
  }

  /** What each letter adds to the policy's value in a real run. */
  private ask(word: Word): string[] {
    const { policy, board } = this;
    const { problem, alphabet, rules } = board;
    this.played += OVERHEAD + word.length;
    this.pace.check("learning the policy's automaton", this.states.length);
    const instance = { problem: problem.id, setup: alphabet.setup, requests: rules.requestsOf(word) };
    const run = playPlainly(
      { problem, policy, seed: DEFAULT_SEED },
      { instance, source: "", randomInput: false },
    );
    if (run.randomized)
      throw new OutOfReach(
        `policy "${policy.label}" is randomized, so its distributions can be found only if it is an automaton`,
      );
    try {
      return rules.valuesOf(word, run.solution).map((value) => value.toFraction());
    } catch (error) {
      throw new OutOfReach(`policy "${policy.label}" is out of reach: ${(error as Error).message}`);
    }
  }

  private responseTo(word: Word, suffix: Word): string {
    return this.ask([...word, ...suffix])
      .slice(word.length)
      .join();
  }

  private addState(access: Word): Discriminator {
    const leaf = { state: this.states.push({ access, steps: [] }) - 1, children: new Map() };
    this.leaves.push(leaf);
    return leaf;
  }

  /** Sifts every transition down to a leaf. Once the budget is spent, one that fits none takes any. */
  private complete(): void {
    for (const { access, steps } of this.states)
      for (let letter = 0; letter < this.board.letters; letter++) {
        if (steps[letter] && !steps[letter].node.suffix) continue;
        const word = [...access, letter];
        steps[letter] ??= { value: this.ask(word)[access.length], node: this.root };
        for (const step = steps[letter]; step.node.suffix; ) {
          const { suffix, children } = step.node;
          const response = this.isSpent ? [...children.keys()][0] : this.responseTo(word, suffix);
          if (!children.has(response)) children.set(response, this.addState(word));
          step.node = children.get(response) as Discriminator;
        }
      }
  }

  /** The guess's states along a word, and its values. */
  private guess(word: Word): { readonly states: number[]; readonly values: string[] } {
    const states = [0];
    const values = word.map((letter, at) => {
      const { value, node } = this.states[states[at]].steps[letter];
      states.push(node.state as number);
      return value;
    });
    return { states, values };
  }

  /** Splits a state, on a word whose last value the guess has wrong. */
  private split(word: Word): void {
    const { states, values } = this.guess(word);
    const accessAt = (at: number): Word => this.states[states[at]].access;
    let [wrong, right] = [0, word.length - 1];
    while (wrong + 1 < right) {
      const middle = (wrong + right) >> 1;
      if (this.ask([...accessAt(middle), ...word.slice(middle)]).at(-1) === values.at(-1)) right = middle;
      else wrong = middle;
    }
    const [old, fresh, suffix] = [states[right], [...accessAt(wrong), word[wrong]], word.slice(right)];
    const responses = [accessAt(right), fresh].map((access) => this.responseTo(access, suffix));
    if (responses[0] === responses[1])
      throw new OutOfReach(
        `policy "${this.policy.label}" plays one input in two ways, so it keeps something from run to run`,
      );
    const node = this.leaves[old];
    this.leaves[old] = { state: old, children: new Map() };
    node.children.set(responses[0], this.leaves[old]).set(responses[1], this.addState(fresh));
    [node.state, node.suffix] = [undefined, suffix];
    this.complete();
  }

  /** Whether the guess was right on this word. If not, it is refined until it is, or the budget is spent. */
  test(word: Word): boolean {
    const real = this.ask(word);
    for (let round = 0; ; round++) {
      const wrong = this.guess(word).values.findIndex((value, at) => value !== real[at]);
      if (wrong < 0 || this.isSpent) return wrong < 0 && round === 0;
      this.split(word.slice(0, wrong + 1));
    }
  }

  /** Tests the guess until it passes a whole round. Short words come first, as they give short suffixes. Says whether it has. */
  refine(): boolean {
    const { letters } = this.board;
    const random = createRandom(1, "learning");
    // A policy that is out of reach shows it on these.
    for (const word of longWords(letters, 1500)) this.ask(word);
    const from = (state: LearnedState): Word => [
      ...state.access,
      ...randomWord(letters, random.int(1, 8), random),
    ];
    const rounds = [
      () => shortWords(letters, 200),
      () =>
        Array.from({ length: Math.min(3000, 200 + 3 * letters * this.states.length) }, () =>
          from(random.pick(this.states)),
        ),
      () => longWords(letters, 100),
      () => longWords(letters, 1500),
    ];
    for (let at = 0; at < rounds.length && !this.isSpent; ) {
      if (at === 2) this.early ??= this.automaton;
      at = rounds[at]().filter((word) => !this.isSpent && !this.test(word)).length > 0 ? 1 : at + 1;
    }
    return !this.isSpent;
  }

  get automaton(): WeightedAutomaton {
    const lists = new Numbering<Arc[]>();
    const rows = this.states.map(({ steps }) =>
      steps
        .map(({ value, node }) => [{ value, to: node.state as number }])
        .map((arcs) => lists.of(keyOfArcs(arcs), arcs)),
    );
    return { rows, arcs: lists.items };
  }
}
