// The automata say again what the referee, the checker and the solver say. A proof stands only if they agree with those.
import { toNumber } from "../../base/numbers/fraction.js";
import { counted } from "../../base/text.js";
import { toJson } from "../../io/serialize.js";
import { InputError } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";
import { exactExpectation } from "../engine/expectation.js";
import {
  arcsOf,
  fractionOf,
  isRandomized,
  runOn,
  type WeightedAutomaton,
} from "../engine/weighted-automaton.js";
import type { Board } from "./board.js";
import { demand } from "./checker.js";
import type { BothSides } from "./product.js";
import { instanceOf, optimumOn, playWord, reachOf } from "./real-runs.js";
import { longWords, shortWords, type Word } from "./words.js";

const [SHORT_WORDS, MOST_SHOWN] = [200, 12];

/** A slow solver gets at least so many inputs of each kind, and further ones for so many milliseconds. */
const [FEWEST, PATIENCE] = [8, 1500];

/** Doubles only carry exact values here, so this is far above their rounding. */
const isClose = (one: number, other: number): boolean =>
  Math.abs(one - other) <= 1e-10 * Math.max(Math.abs(one), Math.abs(other)) + 1e-12;

const numberOf = (text: string): number => fractionOf(text).valueOf();

function inputOf({ rules }: Board, word: Word): string {
  const requests = rules.requestsOf(word);
  const first = toJson(requests.slice(0, MOST_SHOWN));
  return requests.length > MOST_SHOWN
    ? `an input of ${counted(requests.length, "request")} that starts with ${first}`
    : `the input ${first}`;
}

/** Each run of the policy on the real referee must be a path of its table, with the same value. `expected` is that of its means. */
export function auditPolicy(
  board: Board,
  policy: Policy,
  { table, expected }: { readonly table: WeightedAutomaton; readonly expected: WeightedAutomaton },
  worst: readonly Word[],
): void {
  const { problem, rules, letters } = board;
  const short = shortWords(letters, SHORT_WORDS);
  const draws = isRandomized(table);
  for (const [seed, written] of [...short, ...worst, ...longWords(letters, 1500)].entries()) {
    const word = [...written, ...rules.tail];
    const differs = (how: string): InputError =>
      new InputError(
        `on ${inputOf(board, written)}, policy "${policy.label}" ${how} on the real referee than in the proof`,
      );
    const { instance, solution, value, unseeded } = playWord(board, policy, word, seed);
    demand(!unseeded, `policy "${policy.label}" calls Math.random`);
    const values = rules.valuesOf(word, solution);
    let states = [0];
    for (const [at, letter] of word.entries()) {
      const arcs = states.flatMap((state) => arcsOf(table, state, letter));
      const real = values[at].valueOf();
      states = [...new Set(arcs.filter((arc) => isClose(numberOf(arc.value), real)).map(({ to }) => to))];
      if (states.length === 0) throw differs(`plays its step ${at + 1} otherwise`);
    }
    if (
      !isClose(
        value,
        values.reduce((sum, each) => sum + each.valueOf(), rules.opening.valueOf()),
      )
    )
      throw differs(`has another value, ${value},`);
    const mean = draws && seed < short.length ? exactExpectation(problem, policy, instance, 64) : undefined;
    if (mean !== undefined && !isClose(mean, toNumber(runOn(expected, 0, word).value.add(rules.opening))))
      throw differs(`has another mean, ${mean},`);
  }
}

/** The best value that the offline automaton can get on a word. */
function bestOn({ offline, isCost, opening }: Omit<BothSides, "online">, word: Word): number {
  const [better, values] = [isCost ? Math.min : Math.max, new Map<string, number>()];
  let layer = new Map([[0, opening.valueOf()]]);
  for (const letter of word) {
    const next = new Map<number, number>();
    for (const [state, before] of layer)
      for (const { value, to } of arcsOf(offline, state, letter)) {
        if (!values.has(value)) values.set(value, numberOf(value));
        const after = before + (values.get(value) as number);
        next.set(to, better(after, next.get(to) ?? after));
      }
    layer = next;
  }
  return [...layer.values()].reduce((a, b) => better(a, b));
}

/** A weak offline side would prove too much, and a strong one too little. Weights are only meant to stay below the optimum. */
export async function auditOffline(
  board: Board,
  sides: Omit<BothSides, "online">,
  worst: readonly Word[],
  isExact = true,
): Promise<void> {
  const { problem, letters } = board;
  const reach = await reachOf(board);
  demand(reach > 1, `the optimum of ${problem.id} takes no inputs on which to check the offline side`);
  const short = shortWords(letters, SHORT_WORDS).sort((a, b) => a.length - b.length);
  for (const words of [short, [...worst, ...longWords(letters, 30)], longWords(letters, 200)]) {
    const deadline = performance.now() + PATIENCE;
    for (const [at, word] of words.map((whole) => whole.slice(0, reach)).entries()) {
      if (at >= FEWEST && performance.now() > deadline) break;
      const optimum = await optimumOn(board, instanceOf(board, word));
      if (!optimum) continue;
      const [{ lower, upper }, best] = [optimum, bestOn(sides, word)];
      demand(
        (best <= upper || isClose(best, upper)) && (best >= lower || isClose(best, lower) || !isExact),
        () =>
          `the offline side of the proof gets ${best} on ${inputOf(board, word)}, but the optimum of ${problem.id} is ${best > upper ? upper : lower}; do its decisions list all that is legal?`,
      );
    }
  }
}
