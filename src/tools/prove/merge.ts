// States that behave alike are one state. That takes the place of any symmetry that a user would have to declare.
import { InputError } from "../../simulator/errors.js";
import {
  type Arc,
  fractionOf,
  keyOfArcs,
  Numbering,
  type WeightedAutomaton,
} from "../engine/weighted-automaton.js";
import type { Pace } from "./pace.js";

/** After about so many steps, the states are left as they are. */
const MAX_WORK = 150_000_000;

/** Arcs that lead to classes in place of states. Those that are then alike are one, with their chances added. */
function toClasses(arcs: readonly Arc[], classes: readonly number[]): Arc[] {
  if (arcs.length === 1)
    return [{ value: arcs[0].value, to: classes[arcs[0].to], decision: arcs[0].decision }];
  const alike = new Map<string, Arc>();
  for (const { value, to, decision, chance } of arcs) {
    const key = `${decision} ${value} ${classes[to]}`;
    const before = fractionOf(alike.get(key)?.chance ?? "0");
    const sum = chance && before.add(fractionOf(chance)).toFraction();
    alike.set(key, { value, to: classes[to], decision, ...(sum && sum !== "1" && { chance: sum }) });
  }
  return [...alike.keys()].sort().map((key) => alike.get(key) as Arc);
}

function relabelled({ rows, arcs }: WeightedAutomaton, classes: readonly number[]): WeightedAutomaton {
  const lists = new Numbering<Arc[]>();
  const numbers = arcs.map((list) => toClasses(list, classes)).map((list) => lists.of(keyOfArcs(list), list));
  return { rows: rows.map((row) => row.map((list) => numbers[list])), arcs: lists.items };
}

/** The automaton on classes of states. It throws unless the states of each class have the same arcs, and so behave alike for ever. */
export function quotientOf(automaton: WeightedAutomaton, classes: readonly number[]): WeightedAutomaton {
  const { rows: each, arcs } = relabelled(automaton, classes);
  const rows: (readonly number[])[] = [];
  for (const [state, row] of each.entries()) {
    rows[classes[state]] ??= row;
    if (row.some((list, letter) => list !== rows[classes[state]][letter]))
      throw new InputError(`the states of class ${classes[state]} do not behave alike`);
  }
  return { rows, arcs };
}

/** One step of a hash of 53 bits, in two halves. */
const stir = (hash: number, part: number, factor: number): number => {
  const product = Math.imul(hash ^ part, factor);
  return product ^ (product >>> 15);
};

/** What splits the classes once more: by each state's arcs, as they lead to the present classes. */
function splitter({ rows, arcs }: WeightedAutomaton): (classes: readonly number[]) => number[] {
  const labels = new Numbering<null>();
  const labelOf = ({ decision, value }: Arc): number => labels.of(`${value} ${decision}`, null);
  const [label, target] = [
    Int32Array.from(arcs, ([arc]) => (arc ? labelOf(arc) : -1)),
    new Int32Array(arcs.length),
  ];
  return (classes) => {
    const several = new Numbering<null>();
    for (const [at, list] of arcs.entries()) {
      const alike = list.length === 1 ? list : toClasses(list, classes);
      if (list.length > 1)
        label[at] = alike.length === 1 ? labelOf(alike[0]) : -2 - several.of(keyOfArcs(alike), null);
      target[at] = list.length === 1 ? classes[list[0].to] : (alike[0]?.to ?? 0);
    }
    const numbers = new Map<number, number>();
    return rows.map((row, state) => {
      let low = stir(1, classes[state], 0x85ebca6b);
      let high = stir(2, classes[state], 0xc2b2ae35);
      for (const list of row) {
        low = stir(stir(low, label[list], 0x85ebca6b), target[list], 0x85ebca6b);
        high = stir(stir(high, label[list], 0xc2b2ae35), target[list], 0xc2b2ae35);
      }
      const hash = (high >>> 11) * 2 ** 32 + (low >>> 0);
      if (!numbers.has(hash)) numbers.set(hash, numbers.size);
      return numbers.get(hash) as number;
    });
  };
}

/** Splits one class of all states until no class can be split, as in Moore's algorithm. Hashes steer it, and `quotientOf` checks it. */
export function merged(
  automaton: WeightedAutomaton,
  pace: Pace,
): { readonly automaton: WeightedAutomaton; readonly classes: readonly number[] } {
  const { rows, arcs } = automaton;
  const perRound = arcs.reduce(
    (sum, { length }) => sum + (length > 1 ? 30 * length : 1),
    rows.length * (rows[0].length + 20),
  );
  const split = splitter(automaton);
  let [classes, count] = [rows.map(() => 0), 1];
  for (let work = 0; work < MAX_WORK; work += perRound) {
    pace.check("merging states that behave alike", count);
    classes = split(classes);
    const finer = 1 + classes.reduce((a, b) => Math.max(a, b));
    if (finer === count) return { automaton: quotientOf(automaton, classes), classes };
    count = finer;
  }
  return { automaton: quotientOf(automaton, [...rows.keys()]), classes: [...rows.keys()] };
}
