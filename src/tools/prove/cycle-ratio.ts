// The largest ratio of a cycle, exactly, by Howard's policy iteration with one global fraction. Whole numbers are kept in doubles.
import { OutOfReach, type Pace } from "./pace.js";

/** The edges of node u are those from `first[u]` up to `first[u + 1]`. Each adds to the top and to the bottom of the ratio. */
export interface RatioGraph {
  readonly first: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  readonly top: ArrayLike<number>;
  readonly bottom: ArrayLike<number>;
  /** What stopping at a node adds. By default nothing. */
  readonly lastTop?: ArrayLike<number>;
  readonly lastBottom?: ArrayLike<number>;
}

/** p/q in lowest terms. 1/0 is infinite. */
export type Ratio = readonly [p: number, q: number];

export interface CycleRatio {
  readonly ratio: Ratio;
  /** For each node, the most that q·top − p·bottom can add up to from there. It means nothing if the ratio is infinite. */
  readonly potential: Float64Array;
  /** The first edge of such a path, or −1 to stop. */
  readonly choice: Int32Array;
  /** The edges of a cycle with the ratio, unless none beats the ratio that was given. */
  readonly cycle?: readonly number[];
}

const STOP = -1;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

export function expectExact(...numbers: number[]): void {
  if (numbers.some((number) => !(Math.abs(number) < 2 ** 51)))
    throw new OutOfReach("the numbers outgrow what the solver holds exactly; use values with fewer digits");
}

/** The ratio of a path or a cycle that has been found to beat a positive one. */
export function ratioOfSums(top: number, bottom: number): Ratio {
  if (bottom < 0 || top < 0) throw new OutOfReach("some input has a value below 0, so it has no ratio");
  const divisor = gcd(top, bottom);
  return [top / divisor, bottom / divisor];
}

export const sumOver = (edges: readonly number[], values: ArrayLike<number>): number =>
  edges.reduce((sum, edge) => sum + values[edge], 0);

const exceeds = ([p, q]: Ratio, [r, s]: Ratio): boolean => BigInt(p) * BigInt(s) > BigInt(r) * BigInt(q);

function largestIn(values: ArrayLike<number> = []): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) if (Math.abs(values[at]) > most) most = Math.abs(values[at]);
  return most;
}

/** For each node: its potential, and its chosen edge with a copy of that edge's parts, which is read much faster than the graph. */
interface Iterate {
  readonly potential: Float64Array;
  readonly choice: Int32Array;
  readonly next: Int32Array;
  readonly chosenTop: Float64Array;
  readonly chosenBottom: Float64Array;
}

/** Switches each node to a strictly better edge, the latest nodes first. Says whether any has one. */
function improve({ first, to, top, bottom }: RatioGraph, [p, q]: Ratio, iterate: Iterate): boolean {
  const { potential, choice, next, chosenTop, chosenBottom } = iterate;
  let hasImproved = false;
  for (let node = choice.length - 1; node >= 0; node--) {
    let best = potential[node];
    let better = STOP;
    for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
      const gain = q * top[edge] - p * bottom[edge] + potential[to[edge]];
      if (gain > best) {
        best = gain;
        better = edge;
      }
    }
    if (better === STOP) continue;
    hasImproved = true;
    potential[node] = best;
    choice[node] = better;
    next[node] = to[better];
    chosenTop[node] = top[better];
    chosenBottom[node] = bottom[better];
  }
  return hasImproved;
}

/** The cycles of the chosen edges, each of which is then cut. */
function cutCycles({ choice, next }: Iterate): number[][] {
  const [walkOf, cycles] = [new Int32Array(choice.length).fill(-1), [] as number[][]];
  for (let start = 0; start < choice.length; start++) {
    let node = start;
    for (; walkOf[node] < 0 && choice[node] !== STOP; node = next[node]) walkOf[node] = start;
    if (walkOf[node] !== start) continue;
    const cycle = [choice[node]];
    for (let other = next[node]; other !== node; other = next[other]) cycle.push(choice[other]);
    cycles.push(cycle);
    choice[node] = STOP;
  }
  return cycles;
}

/** Adds up the chosen edges, which have no cycle. A node stops if that is no worse. */
function evaluate({ lastTop, lastBottom }: RatioGraph, [p, q]: Ratio, iterate: Iterate): void {
  const { potential, choice, next, chosenTop, chosenBottom } = iterate;
  const [isDone, path] = [new Uint8Array(choice.length), new Int32Array(choice.length)];
  for (let start = 0; start < choice.length; start++) {
    let length = 0;
    for (let node = start; !isDone[node]; node = choice[node] === STOP ? node : next[node]) {
      isDone[node] = 1;
      path[length++] = node;
    }
    while (length > 0) {
      const node = path[--length];
      const stopping = lastTop && lastBottom ? q * lastTop[node] - p * lastBottom[node] : 0;
      const going =
        choice[node] === STOP
          ? -Infinity
          : q * chosenTop[node] - p * chosenBottom[node] + potential[next[node]];
      if (going <= stopping) choice[node] = STOP;
      potential[node] = Math.max(stopping, going);
    }
  }
}

/** The largest ratio of any cycle, or `atLeast` if none is larger. A cycle with 0/0 does not count. */
export function maximumCycleRatio(graph: RatioGraph, pace: Pace, atLeast: Ratio = [0, 1]): CycleRatio {
  const nodes = graph.first.length - 1;
  const [potential, chosenTop, chosenBottom] = [0, 1, 2].map(() => new Float64Array(nodes));
  const iterate = {
    potential,
    choice: new Int32Array(nodes).fill(STOP),
    next: new Int32Array(nodes),
    chosenTop,
    chosenBottom,
  };
  const [tallest, widest] = [
    Math.max(largestIn(graph.top), largestIn(graph.lastTop)),
    Math.max(largestIn(graph.bottom), largestIn(graph.lastBottom)),
  ];
  let [ratio, cycle]: [Ratio, number[]?] = [atLeast];
  for (let sweep = 0; ratio[1] > 0; sweep++) {
    pace.check("looking for the worst cycle", sweep);
    evaluate(graph, ratio, iterate);
    const hasImproved = improve(graph, ratio, iterate);
    expectExact(ratio[1] * tallest, ratio[0] * widest, largestIn(potential));
    if (!hasImproved) break;
    // Edges change only for the better, so every cycle among them beats the ratio.
    for (const edges of cutCycles(iterate)) {
      const found = ratioOfSums(sumOver(edges, graph.top), sumOver(edges, graph.bottom));
      if (exceeds(found, ratio)) [ratio, cycle] = [found, edges];
    }
  }
  return { ratio, potential, choice: iterate.choice, cycle };
}
