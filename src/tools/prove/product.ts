// The graph of a fixed policy. A node is a pair of states, and the adversary picks each letter and the offline step with it.
import type { Fraction } from "fraction.js";
import { runOn, type WeightedAutomaton } from "../engine/weighted-automaton.js";
import type { RatioGraph } from "./cycle-ratio.js";
import { OutOfReach, type Pace } from "./pace.js";
import { type PackedAutomaton, packed, scaleOf, valuesIn, wholeNumber } from "./whole-numbers.js";

/** A deterministic automaton for the policy, one with choices for the offline side, and how an input begins and ends. */
export interface BothSides {
  readonly online: WeightedAutomaton;
  readonly offline: WeightedAutomaton;
  readonly isCost: boolean;
  readonly opening: Fraction;
  readonly tail: readonly number[];
}

/** Each step has a letter, and the offline state after it. */
export type ProductPath = readonly (readonly [letter: number, offline: number])[];

/** What the policy's value still gets if the input ends in this state. */
export const endingOf = ({ online, opening, tail }: BothSides, state: number): Fraction =>
  runOn(online, state, tail).value.add(opening);

const [MAX_PAIRS, MAX_EDGES] = [2 ** 25, 2 ** 26];

function doubled<List extends Int32Array | Float64Array>(list: List): List {
  const longer = new (list.constructor as new (length: number) => List)(2 * list.length);
  longer.set(list);
  return longer;
}

/** The nodes are numbered breadth first. Of two edges between the same nodes, one that is no worse for the policy may be left out. */
export class Product {
  readonly graph: RatioGraph;
  /** All values are multiplied by this. */
  readonly scale: bigint;
  /** For each node, its online state times the number of offline states, plus its offline state. */
  readonly pairs: number[] = [0];
  /** For each node, the edge by which it was found, and where that starts. */
  private readonly entries: number[] = [-1];
  private readonly parents: number[] = [-1];
  /** With those that are left out. */
  edges = 0;
  private readonly online: PackedAutomaton;
  private readonly offline: PackedAutomaton;

  constructor(
    private readonly sides: BothSides,
    pace: Pace,
  ) {
    const { online, offline, opening, isCost } = sides;
    this.scale = scaleOf([opening, ...valuesIn(online), ...valuesIn(offline)]);
    [this.online, this.offline] = [packed(online, this.scale), packed(offline, this.scale)];
    const { first, to, own, other } = this.explore(pace);
    const endings = online.rows.map((_, state) => wholeNumber(endingOf(sides, state), this.scale));
    const lastOwn = Float64Array.from(this.pairs, (_, node) => endings[this.statesOf(node)[0]]);
    const lastOther = new Float64Array(this.pairs.length).fill(wholeNumber(opening, this.scale));
    this.graph = isCost
      ? { first, to, top: own, bottom: other, lastTop: lastOwn, lastBottom: lastOther }
      : { first, to, top: other, bottom: own, lastTop: lastOther, lastBottom: lastOwn };
  }

  statesOf(node: number): [online: number, offline: number] {
    return [Math.floor(this.pairs[node] / this.offline.states), this.pairs[node] % this.offline.states];
  }

  private explore(pace: Pace): { first: number[]; to: Int32Array; own: Float64Array; other: Float64Array } {
    const { online, offline, pairs } = this;
    const { letters } = online;
    const tooLarge = (): OutOfReach =>
      new OutOfReach(
        `${online.states} states of the policy and ${offline.states} offline make too large a graph; give fewer moves`,
      );
    if (online.states * offline.states > MAX_PAIRS) throw tooLarge();
    const sign = this.sides.isCost ? 1 : -1;
    // For each pair, its node, and the latest edge into it.
    const nodes = new Int32Array(online.states * offline.states).fill(-1, 1);
    const latest = new Int32Array(nodes.length).fill(-1);
    const first = [0];
    let [to, own, other, count] = [new Int32Array(1024), new Float64Array(1024), new Float64Array(1024), 0];
    for (let node = 0; node < pairs.length; node++) {
      if (node % 64 === 0) pace.check("pairing the policy's states with the offline ones", node);
      const [ownState, otherState] = this.statesOf(node);
      const from = first[node];
      for (let letter = 0; letter < letters; letter++) {
        const step = online.first[online.lists[ownState * letters + letter]];
        const [value, base] = [online.value[step], online.to[step] * offline.states];
        const list = offline.lists[otherState * letters + letter];
        this.edges += offline.first[list + 1] - offline.first[list];
        for (let arc = offline.first[list]; arc < offline.first[list + 1]; arc++) {
          const pair = base + offline.to[arc];
          let edge = latest[pair];
          if (edge >= from && own[edge] === value) {
            if (sign * offline.value[arc] < sign * other[edge]) other[edge] = offline.value[arc];
            continue;
          }
          if (count === MAX_EDGES) throw tooLarge();
          if (count === to.length) [to, own, other] = [doubled(to), doubled(own), doubled(other)];
          edge = latest[pair] = count++;
          if (nodes[pair] < 0) {
            nodes[pair] = pairs.push(pair) - 1;
            this.entries.push(edge);
            this.parents.push(node);
          }
          to[edge] = nodes[pair];
          own[edge] = value;
          other[edge] = offline.value[arc];
        }
      }
      first.push(count);
    }
    return { first, to: to.subarray(0, count), own: own.subarray(0, count), other: other.subarray(0, count) };
  }

  /** The edges of a shortest path from the start. */
  pathTo(node: number): number[] {
    const edges: number[] = [];
    for (let at = node; at > 0; at = this.parents[at]) edges.push(this.entries[at]);
    return edges.reverse();
  }

  /** The first letter that makes this edge of a node. */
  letterOf(node: number, edge: number): number {
    const { online, offline, graph, sides } = this;
    const [[ownState, otherState], [ownNext, otherNext]] = [
      this.statesOf(node),
      this.statesOf(graph.to[edge]),
    ];
    const [own, other] = sides.isCost ? [graph.top, graph.bottom] : [graph.bottom, graph.top];
    const has = (
      side: PackedAutomaton,
      state: number,
      letter: number,
      next: number,
      value: number,
    ): boolean => {
      const list = side.lists[state * side.letters + letter];
      for (let arc = side.first[list]; arc < side.first[list + 1]; arc++)
        if (side.to[arc] === next && side.value[arc] === value) return true;
      return false;
    };
    return sides.online.rows[0].findIndex(
      (_, letter) =>
        has(online, ownState, letter, ownNext, own[edge]) &&
        has(offline, otherState, letter, otherNext, other[edge]),
    );
  }

  walkOf(start: number, edges: readonly number[]): ProductPath {
    const { to } = this.graph;
    return edges.map((edge, at) => [
      this.letterOf(at === 0 ? start : to[edges[at - 1]], edge),
      this.statesOf(to[edge])[1],
    ]);
  }
}
