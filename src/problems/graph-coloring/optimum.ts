import { KeyHeap } from "../../base/structures/key-heap.js";
import type { Budget, Instance, Solved } from "../../simulator/problem.js";
import type { GraphColoring } from "./model.js";
import { earlierNeighbours } from "./revealed.js";

/** The search recurses once for each vertex. */
const MAX_SEARCHED_VERTICES = 1000;
const CHEAP_STEPS = 2000;

type Lists = readonly (readonly number[])[];

/** Brélaz's DSATUR: always the vertex that sees the most colours, with the lowest that it does not see. */
function saturationFirst(adjacent: Lists): number[] {
  const colours = adjacent.map(() => -1);
  const seen = adjacent.map(() => new Set<number>());
  const queue = new KeyHeap();
  const enqueue = (vertex: number): void =>
    queue.push(vertex, -(seen[vertex].size * adjacent.length + adjacent[vertex].length));
  for (const vertex of adjacent.keys()) enqueue(vertex);
  while (queue.size > 0) {
    const vertex = queue.pop();
    if (colours[vertex] >= 0) continue;
    do colours[vertex]++;
    while (seen[vertex].has(colours[vertex]));
    for (const other of adjacent[vertex]) {
      if (colours[other] >= 0 || seen[other].has(colours[vertex])) continue;
      seen[other].add(colours[vertex]);
      enqueue(other);
    }
  }
  return colours;
}

/** The largest of the greedy cliques around the vertices of highest degree. */
function largeClique(adjacent: Lists): number[] {
  const byDegree = (a: number, b: number): number => adjacent[b].length - adjacent[a].length;
  let best: number[] = [];
  for (const first of [...adjacent.keys()].sort(byDegree).slice(0, 300)) {
    const clique = [first];
    for (let left = adjacent[first].toSorted(byDegree); left.length > 0; ) {
      const around = new Set(adjacent[left[0]]);
      clique.push(left[0]);
      left = left.filter((other) => around.has(other));
    }
    if (clique.length > best.length) best = clique;
  }
  return best;
}

/** A colouring with at most `limit` colours, by backtracking in DSATUR's order from a coloured clique. */
function colourWithin(
  adjacent: Lists,
  clique: readonly number[],
  limit: number,
  mayContinue: () => boolean,
): number[] | "impossible" | "unknown" {
  const colours = adjacent.map(() => -1);
  const counts = adjacent.map(() => new Int32Array(limit));
  const saturation = new Int32Array(adjacent.length);
  let stopped = false;
  const paint = (vertex: number, colour: number, change: 1 | -1): void => {
    colours[vertex] = change > 0 ? colour : -1;
    for (const other of adjacent[vertex]) {
      counts[other][colour] += change;
      if (counts[other][colour] === (change > 0 ? 1 : 0)) saturation[other] += change;
    }
  };
  const extend = (used: number): boolean => {
    const urgency = (vertex: number): number =>
      saturation[vertex] * adjacent.length + adjacent[vertex].length;
    let next = -1;
    for (let vertex = 0; vertex < adjacent.length; vertex++)
      if (colours[vertex] < 0 && (next < 0 || urgency(vertex) > urgency(next))) next = vertex;
    if (next < 0) return true;
    stopped ||= !mayContinue();
    for (let colour = 0; colour < Math.min(used + 1, limit) && !stopped; colour++) {
      if (counts[next][colour] > 0) continue;
      paint(next, colour, 1);
      if (extend(Math.max(used, colour + 1))) return true;
      paint(next, colour, -1);
    }
    return false;
  };
  for (const [colour, vertex] of clique.entries()) paint(vertex, colour, 1);
  return extend(clique.length) ? colours : stopped ? "unknown" : "impossible";
}

export function chromaticNumber(instance: Instance<GraphColoring>, budget: Budget): Solved<GraphColoring> {
  const earlier = earlierNeighbours(instance);
  const adjacent = earlier.map((neighbours) => [...neighbours]);
  for (const [vertex, neighbours] of earlier.entries())
    for (const other of neighbours) adjacent[other].push(vertex);
  const clique = largeClique(adjacent);
  let solution = saturationFirst(adjacent);
  // DSATUR colours every bipartite graph with two colours.
  let bound = Math.max(clique.length, Math.min(new Set(solution).size, 3));
  let method = "a clique, and DSATUR";
  // The two ends are worked on in turn, for ever more steps, as either may be the easy one.
  for (
    let allowance = CHEAP_STEPS;
    adjacent.length <= MAX_SEARCHED_VERTICES && bound < new Set(solution).size;
    allowance *= 4
  ) {
    if (allowance > CHEAP_STEPS && budget.expired()) break;
    for (const isLowEnd of [true, false]) {
      for (
        let outcome: ReturnType<typeof colourWithin> = [];
        outcome !== "unknown" && bound < new Set(solution).size;
      ) {
        const limit = isLowEnd ? bound : new Set(solution).size - 1;
        let steps = 0;
        outcome = colourWithin(
          adjacent,
          clique,
          limit,
          () => ++steps <= allowance && (steps <= CHEAP_STEPS || steps % 256 > 0 || !budget.expired()),
        );
        if (outcome === "impossible") [bound, method] = [limit + 1, "branch and bound"];
        else if (outcome !== "unknown") solution = outcome;
      }
    }
  }
  return { solution, bound, method };
}
