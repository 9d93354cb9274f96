import { sortBy } from "../../base/structures/lists.js";
import { lastResultOf } from "../../base/structures/remember.js";
import type { Instance } from "../../simulator/problem.js";
import type { Arrival, Graph, GraphColoring } from "./model.js";

/** A search for an embedding gives up after this many steps. */
const MAX_STEPS = 5_000_000;

const adjacencies = new WeakMap<object, Map<number, number[]>>();

/** The neighbours of each vertex of a host graph, once each. */
export function adjacencyOf({ edges }: Graph): (vertex: number) => readonly number[] {
  const lists = adjacencies.get(edges) ?? new Map<number, number[]>();
  if (!adjacencies.has(edges)) {
    const join = (from: number, to: number): unknown => lists.get(from)?.push(to) ?? lists.set(from, [to]);
    for (const [u, v] of edges) {
      join(u, v);
      join(v, u);
    }
    for (const [vertex, list] of lists) lists.set(vertex, [...new Set(list)]);
    adjacencies.set(edges, lists);
  }
  return (vertex) => lists.get(vertex) ?? [];
}

/** The graph revealed so far. Arrivals all name their vertex, or all give their neighbours. */
export class RevealedGraph {
  /** The earlier neighbours of each arrival. */
  readonly earlier: (readonly number[])[] = [];
  private readonly adjacent: (vertex: number) => readonly number[];
  /** One way to place the arrivals in the host, and its inverse. */
  private places: number[] = [];
  private arrivals = new Map<number, number>();
  private namesVertices: boolean | undefined;

  constructor(private readonly host: Graph) {
    this.adjacent = adjacencyOf(host);
  }

  /** Adds an arrival, or returns the rule that it breaks. Without `embeds`, given neighbours are taken on trust. */
  add({ vertex, neighbours }: Arrival, embeds = true): string | undefined {
    const count = this.earlier.length;
    this.namesVertices ??= vertex !== undefined;
    if (this.namesVertices !== (vertex !== undefined))
      return "either all requests name their vertex, or none does";
    if (vertex !== undefined) {
      if (this.arrivals.has(vertex)) return `vertex ${vertex} has arrived already`;
      this.earlier.push(sortBy(this.arrivedAround(vertex), (arrival) => arrival));
      this.arrivals.set(vertex, count);
      return undefined;
    }
    const distinct = [...new Set(neighbours)].sort((a, b) => a - b);
    if (distinct.some((other) => other >= count))
      return `neighbours must be earlier arrivals, from 0 to ${count - 1}`;
    this.earlier.push(distinct);
    return embeds ? this.embed() : undefined;
  }

  private arrivedAround(vertex: number): number[] {
    return this.adjacent(vertex)
      .map((other) => this.arrivals.get(other))
      .filter((arrival) => arrival !== undefined);
  }

  /** Extends the known placement, or else backtracks over all of them. */
  private embed(): string | undefined {
    const { earlier, host } = this;
    let steps = 0;
    const fits = (arrival: number, vertex: number): boolean => {
      const met = this.arrivedAround(vertex);
      return (
        !this.arrivals.has(vertex) &&
        met.length === earlier[arrival].length &&
        met.every((other) => earlier[arrival].includes(other))
      );
    };
    const place = (arrival: number): boolean => {
      if (arrival === earlier.length) return true;
      const [anchor] = earlier[arrival];
      for (const vertex of anchor === undefined
        ? Array(host.vertices).keys()
        : this.adjacent(this.places[anchor])) {
        if (++steps > MAX_STEPS) return false;
        if (!fits(arrival, vertex)) continue;
        this.places[arrival] = vertex;
        this.arrivals.set(vertex, arrival);
        if (place(arrival + 1)) return true;
        this.arrivals.delete(vertex);
      }
      return false;
    };
    if (place(earlier.length - 1)) return undefined;
    [this.places, this.arrivals] = [[], new Map()];
    if (earlier.length <= 2000 && place(0)) return undefined;
    return steps > MAX_STEPS || earlier.length > 2000
      ? "it is too hard to find these arrivals in the host graph: let each request name its vertex"
      : "what is revealed must be an induced subgraph of the host graph";
  }
}

/** The earlier neighbours of each request of a valid instance. */
export const earlierNeighbours = lastResultOf<
  Pick<Instance<GraphColoring>, "setup" | "requests">,
  void,
  readonly (readonly number[])[]
>(({ setup, requests }) => {
  const graph = new RevealedGraph(setup);
  for (const request of requests) graph.add(request, false);
  return graph.earlier;
});
