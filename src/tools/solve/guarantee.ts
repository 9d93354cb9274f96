// What a saved policy guarantees, by the model's rules, its checker and the proved bounds of its optimum. No search is used, and no shortcut.

import { Infeasible, show } from "../../simulator/errors.js";
import type { Ending, GameTree, Turn } from "../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { provedEnd } from "../../simulator/values.js";
import type { Oblivious } from "../engine/games/inputs.js";
import { optionsAt, type PolicyTable, rulesOfTable } from "../engine/stored/policy-table.js";
import { type Leaves, worthOf } from "./leaves.js";
import { expectedValues, unfold } from "./unfold.js";

export interface Guarantee {
  /** The worst ratio on any input of the game. */
  value: number;
  /** The position or the input that has it. */
  where: string;
  /** The positions or the inputs at which the adversary can stop. */
  stops: number;
}

type Note = (online: number, input: Omit<Ending<Model>, "solution">, where: () => string) => void;

function everyPosition(
  table: PolicyTable,
  rules: GameTree<Model>,
  leaves: Leaves<Model>,
  note: Note,
): () => void {
  const seen = new Set([1]);
  const open = [{ position: rules.start, line: 1 }];
  return () => {
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const { position, line } = top;
      const ending = rules.ending(position);
      if (ending) note(leaves.online(ending), ending, () => table.lines[line - 1].key);
      open.pop();
      for (const turn of rules.turns(position)) {
        const replies = rules.replies(position, turn);
        const [next] = replies ? optionsAt(table, rules, line, turn, replies) : [];
        if (!next || seen.has(next.line)) continue;
        seen.add(next.line);
        open.push(next);
      }
    }
  };
}

function everyInput(
  table: PolicyTable,
  rules: Oblivious<Model>,
  leaves: Leaves<Model>,
  note: Note,
): () => void {
  const { lines } = table;
  const numbers = new Map(lines.map(({ key }, index) => [key, index + 1]));
  const probabilities = new Map<string, number>();
  const wayOf = (from: string, turn: Turn, to: string): string =>
    `${numbers.get(from)} ${turn} ${numbers.get(to)}`;
  const unfolded = unfold(rules, {
    valueAt: (_, ending) => leaves.online(ending),
    among: (key, turn, replies) =>
      optionsAt(table, rules, numbers.get(key) as number, turn, replies).map(
        ({ position, line, probability }) => {
          const way = wayOf(key, turn, lines[line - 1].key);
          probabilities.set(way, (probabilities.get(way) ?? 0) + probability);
          return position;
        },
      ),
  });
  const values = expectedValues(unfolded, (node, { turn, options }) =>
    options.map(({ key }) => probabilities.get(wayOf(node.key, turn, key)) as number),
  );
  let done = 0;
  return () => {
    for (; done < values.length; done++) {
      const { final, requests } = unfolded.inputs[done];
      note(values[done], final, () => JSON.stringify(requests));
    }
  };
}

/** The work of following a table through its whole game. It can be taken up again after `Unsolved`. */
export function guaranteeOf<M extends Model>(
  problem: Problem<M>,
  table: PolicyTable<M>,
  leaves: Leaves<M>,
): () => Guarantee {
  const rules = rulesOfTable(problem, table);
  const start = rules.key(rules.start);
  if (table.lines[0].key !== start)
    throw new Infeasible(`the first line must have the key of the start, ${show(start)}`);
  const worst: Guarantee = { value: -Infinity, where: start, stops: 0 };
  const note: Note = (online, input, where) => {
    const offline = problem.game?.isAbsolute ? 1 : provedEnd(problem, leaves.optimum(input));
    const value = worthOf(problem, table.game.setup, online, offline);
    if (!(value <= worst.value))
      [worst.value, worst.where] = [Number.isNaN(value) ? Infinity : value, where()];
    worst.stops++;
  };
  const follow = table.randomized
    ? everyInput(table, rules as Oblivious<M>, leaves, note)
    : everyPosition(table, rules, leaves, note);
  return () => {
    follow();
    return worst;
  };
}
