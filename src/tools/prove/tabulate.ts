// Finds all the states that can be reached, breadth first, and numbers them in that order.
import { type Arc, keyOfArcs, Numbering, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import { growthIn } from "./growth.js";
import { OutOfReach, type Pace } from "./pace.js";

export type Successor<State> = Omit<Arc, "to"> & { readonly next: State };

export interface Exploration<State> {
  /** What the states are, in the plural. */
  readonly what: string;
  readonly start: State;
  readonly letters: number;
  keyOf(state: State): string;
  successors(state: State, letter: number): readonly Successor<State>[];
  /** The most states, and the most of them once the search is very deep. */
  readonly most: number;
  readonly mostIfDeep?: number;
  /** For the message where they do not end: a state's named parts, and what to do about it. */
  partsOf?(state: State): object;
  readonly advice: string;
  /** An error of `successors`, with the word that has led to it. */
  explain?(error: unknown, word: readonly number[]): unknown;
}

export interface Tabulated<State> extends WeightedAutomaton {
  readonly states: readonly State[];
  readonly keys: readonly string[];
}

const [MAX_TRANSITIONS, MAX_CHARACTERS, DEEP] = [20_000_000, 60_000_000, 1000];

export function tabulate<State>(exploration: Exploration<State>, pace: Pace): Tabulated<State> {
  const {
    what,
    start,
    letters,
    keyOf,
    successors,
    most,
    mostIfDeep = most,
    partsOf,
    advice,
    explain,
  } = exploration;
  const [states, lists] = [new Numbering<State>(), new Numbering<Arc[]>()];
  const rows: number[][] = [];
  /** For each state, the transition by which it was found, and how many lead up to it. */
  const [origins, depths] = [[-1], [0]];
  /** For each state, the lists whose one arc leads to it. Most lists are such, and are found faster so. */
  const entering: number[][] = [];
  let characters = 0;
  states.of(keyOf(start), start);

  const growth = (): string => {
    const clause = partsOf && growthIn(states.items, depths, partsOf);
    return clause
      ? `: ${clause}. ${advice}`
      : partsOf
        ? ", and no field is seen to grow. Try fewer moves"
        : `. ${advice}`;
  };
  function wordOf(transition: number): number[] {
    const word: number[] = [];
    for (let at = transition; at >= 0; at = origins[Math.floor(at / letters)]) word.push(at % letters);
    return word.reverse();
  }
  function listOf(state: number, letter: number): number {
    const arcs = successors(states.items[state], letter).map(({ next, value, decision, chance }): Arc => {
      const key = keyOf(next);
      const to = states.of(key, next);
      if (to === origins.length) {
        origins.push(state * letters + letter);
        depths.push(depths[state] + 1);
        characters += key.length;
      }
      return { value, to, decision, chance };
    });
    if (arcs.length !== 1) return lists.of(keyOfArcs(arcs), arcs);
    const [{ to, value, decision }] = arcs;
    const known = entering[to]?.find(
      (list) => lists.items[list][0].decision === decision && lists.items[list][0].value === value,
    );
    if (known !== undefined) return known;
    entering[to] ??= [];
    entering[to].push(lists.items.push(arcs) - 1);
    return lists.items.length - 1;
  }

  for (let state = 0; state < origins.length; state++) {
    const found = origins.length;
    const limit = Math.min(depths[state] > DEEP ? mostIfDeep : most, MAX_TRANSITIONS / letters);
    if (found > limit || characters > MAX_CHARACTERS)
      throw new OutOfReach(`${what} do not end within ${found}${growth()}`);
    pace.check(`listing ${what}`, found, growth);
    const row: number[] = [];
    try {
      for (let letter = 0; letter < letters; letter++) row.push(listOf(state, letter));
    } catch (error) {
      throw explain ? explain(error, wordOf(state * letters + row.length)) : error;
    }
    rows.push(row);
  }
  return { rows, arcs: lists.items, states: states.items, keys: states.keys };
}
