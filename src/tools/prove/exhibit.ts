// What a proof shows beside its numbers: the worst input as requests, its runs on the real referee, and its graph.
import { Fraction } from "fraction.js";
import { sumOf } from "../../base/numbers/rounding.js";
import type { Policy } from "../../simulator/policy.js";
import { type RunResult, resultOf } from "../../simulator/result.js";
import { ratioOf } from "../../simulator/values.js";
import type { Board } from "./board.js";
import type { Potentials } from "./certificate.js";
import type { Product } from "./product.js";
import type { ProofDiagram, RatioProof, WorstInput } from "./proof.js";
import { optimumOn, playWord, reachOf } from "./real-runs.js";
import type { WeightsProof } from "./weights.js";
import { fractionText } from "./whole-numbers.js";
import type { Word } from "./words.js";

/** The runs of a randomized policy of which a replay takes the mean. */
const SAMPLES = 40;

/** The largest graph that is drawn. */
const [MOST_NODES, MOST_EDGES] = [40, 400];

export function worstInputOf({ rules }: Board, prefix: Word, cycle: Word): WorstInput {
  const [before, all] = [rules.requestsOf(prefix), rules.requestsOf([...prefix, ...cycle])];
  return { prefix: before, cycle: all.slice(before.length), ...(rules.hasClock && { period: cycle.length }) };
}

export function mixedInputOf(board: Board, { cycles }: WeightsProof): WorstInput[] {
  const all = sumOf(cycles, ({ times }) => times);
  const common = cycles.reduce((divisor, { times }) => divisor.gcd(times), new Fraction(0)).valueOf();
  return cycles.map(({ prefix, cycle, times }) => ({
    ...worstInputOf(board, prefix, cycle),
    share: times / all,
    times: times / common,
  }));
}

/** The run on as much of a word as the problem's solver takes. */
export async function runWithin(
  board: Board,
  policy: Policy,
  whole: Word,
): Promise<(RunResult & { word: Word }) | undefined> {
  const word = whole.slice(0, await reachOf(board));
  const end = playWord(board, policy, word);
  const optimum = await optimumOn(board, end.instance, 5);
  return optimum && { ...resultOf(end, optimum), word };
}

/** `wordOf` gives the worst input at about a length. */
export async function replaysOf(
  board: Board,
  policy: Policy,
  wordOf: (length: number) => Word,
  [long, short]: readonly number[] = [1000, 12],
): Promise<Pick<RatioProof, "replay" | "run">> {
  const [replayed, shown] = [
    await runWithin(board, policy, wordOf(long)),
    await runWithin(board, policy, wordOf(short)),
  ];
  if (!replayed || !shown) return {};
  const { requests, optimum, objective, randomized, word } = replayed;
  const seeds = Array.from({ length: randomized ? SAMPLES : 0 }, (_, seed) => seed);
  const value = randomized
    ? sumOf(seeds, (seed) => playWord(board, policy, word, seed).value) / SAMPLES
    : replayed.value;
  const interval = { lower: optimum.lower, upper: optimum.upper };
  const { word: _, ...run } = shown;
  return { replay: { requests, value, optimum: interval, ratio: ratioOf(objective, value, interval) }, run };
}

export interface StateNames {
  online(state: number): string;
  offline(state: number): string;
}

export function diagramOf(
  { rules }: Board,
  product: Product,
  { potentials, cycle = [] }: { readonly potentials?: Potentials; readonly cycle?: readonly number[] },
  names: StateNames,
): ProofDiagram | undefined {
  const { graph, pairs, scale } = product;
  if (pairs.length > MOST_NODES || graph.to.length > MOST_EDGES) return undefined;
  const nodes = pairs.map((_, node) => {
    const [own, other] = product.statesOf(node);
    const potential =
      potentials && fractionText(potentials.rows[own][other] as number, potentials.denominator);
    return { online: names.online(own), offline: names.offline(other), potential };
  });
  const edges = pairs.flatMap((_, from) =>
    Array.from({ length: graph.first[from + 1] - graph.first[from] }, (_, at) => {
      const edge = graph.first[from] + at;
      return {
        from,
        to: graph.to[edge],
        requests: rules.letters[product.letterOf(from, edge)],
        top: fractionText(graph.top[edge], scale),
        bottom: fractionText(graph.bottom[edge], scale),
        isWorst: cycle.includes(edge),
      };
    }),
  );
  return { nodes, edges };
}
