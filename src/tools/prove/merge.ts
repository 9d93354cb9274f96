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

/** After so many transitions have been looked at, the states are left as they are. */
const MAX_WORK = 30_000_000;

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

/** Splits one class of all states until no class can be split, as in Moore's algorithm. */
export function merged(
  automaton: WeightedAutomaton,
  pace: Pace,
): { readonly automaton: WeightedAutomaton; readonly classes: readonly number[] } {
  const { rows, arcs } = automaton;
  const perRound = rows.length * (rows[0].length + 3) + 3 * arcs.reduce((sum, { length }) => sum + length, 0);
  let [classes, count] = [rows.map(() => 0), 1];
  for (let work = 0; count < rows.length; work += perRound) {
    pace.check("merging states that behave alike", count);
    const finer = new Numbering<null>();
    classes =
      work > MAX_WORK
        ? rows.map((_, state) => finer.of(`${state}`, null))
        : relabelled(automaton, classes).rows.map((row, state) =>
            finer.of(`${classes[state]} ${row.join()}`, null),
          );
    if (finer.items.length === count) break;
    count = finer.items.length;
  }
  return { automaton: quotientOf(automaton, classes), classes };
}
