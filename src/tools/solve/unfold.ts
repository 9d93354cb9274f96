import type { Ending, Turn } from "../../simulator/parts/game-rules.js";
import type { Model } from "../../simulator/problem.js";
import type { Oblivious, Prefix } from "../engine/games/inputs.js";

/** A position of a game whose inputs are fixed in advance. Each input that reaches it ends there, or goes on by one branch. */
export interface GameNode {
  /** Its index among the nodes. All that it leads to have lower ones. */
  readonly index: number;
  readonly key: string;
  /** The index of the input that ends here, and the policy's value on it. */
  readonly end?: { readonly input: number; readonly value: number };
  readonly branches: readonly Branch[];
}

export interface Branch {
  readonly turn: Turn;
  readonly options: readonly GameNode[];
}

export interface Unfolded<M extends Model> {
  /** The start is the last. */
  readonly nodes: readonly GameNode[];
  readonly inputs: readonly (Prefix<M> & { readonly final: Omit<Ending<M>, "solution"> })[];
}

export interface Unfolding<M extends Model, Position> {
  /** The policy's value where it can be stopped. */
  valueAt(position: Position, ending: Ending<M>): number;
  /** Narrows the replies down to those that a policy makes. */
  among?(key: string, turn: Turn, replies: readonly Position[]): readonly Position[];
  onNode?(count: number): void;
}

/** All positions of a game, written out. */
export function unfold<M extends Model, Position>(
  rules: Oblivious<M, Position>,
  { valueAt, among = (_key, _turn, replies) => replies, onNode }: Unfolding<M, Position>,
): Unfolded<M> {
  const [nodes, inputs]: [GameNode[], Unfolded<M>["inputs"][number][]] = [[], []];
  const [known, indexes] = [new Map<string, GameNode>(), new Map<string, number>()];

  function endAt(position: Position): GameNode["end"] {
    const ending = rules.ending(position);
    if (!ending) return undefined;
    const { name, requests } = rules.inputAt(position);
    if (!indexes.has(name))
      indexes.set(
        name,
        inputs.push({ name, requests, final: { setup: ending.setup, requests: ending.requests } }) - 1,
      );
    return { input: indexes.get(name) as number, value: valueAt(position, ending) };
  }

  function nodeAt(position: Position): GameNode {
    const key = rules.key(position);
    const earlier = known.get(key);
    if (earlier) return earlier;
    const end = endAt(position);
    const branches = rules.turns(position).flatMap((turn) => {
      const replies = rules.replies(position, turn);
      return replies ? [{ turn, options: [...new Set(among(key, turn, replies).map(nodeAt))] }] : [];
    });
    const node = { index: nodes.length, key, end, branches };
    known.set(key, node);
    nodes.push(node);
    onNode?.(nodes.length);
    return node;
  }

  nodeAt(rules.start);
  return { nodes, inputs };
}

/** The expected value on each input of the policy that takes each option of a branch with these probabilities. */
export function expectedValues(
  { nodes, inputs }: Unfolded<Model>,
  probabilitiesAt: (node: GameNode, branch: Branch) => readonly number[],
): Float64Array {
  const [reach, values] = [new Float64Array(nodes.length), new Float64Array(inputs.length)];
  reach[nodes.length - 1] = 1;
  for (const node of nodes.toReversed()) {
    const here = reach[node.index];
    if (here === 0) continue;
    if (node.end) values[node.end.input] += here * node.end.value;
    for (const branch of node.branches)
      for (const [at, probability] of probabilitiesAt(node, branch).entries())
        reach[branch.options[at].index] += here * probability;
  }
  return values;
}
