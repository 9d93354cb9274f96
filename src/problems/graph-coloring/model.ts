/** A graph on the vertices 0 to `vertices` − 1. */
export interface Graph {
  vertices: number;
  edges: [number, number][];
}

/** A vertex arrives with its edges to earlier ones. It names those by their arrival, or itself in the host graph. */
export interface Arrival {
  readonly neighbours?: readonly number[];
  readonly vertex?: number;
}

/**
 * Online graph colouring. The policy knows the host graph, but not which of its vertices has arrived: what is revealed
 * only has to be an induced subgraph of it. The cost is the number of colours.
 */
export interface GraphColoring {
  setup: Graph;
  request: Arrival;
  written: Arrival;
  /** The earlier neighbours, by arrival, and their colours. */
  view: { readonly neighbours: readonly number[]; readonly colours: readonly number[] };
  /** A colour, counted from 0. The next unused number is a new one. */
  decision: number;
  feedback: { readonly colour: number; readonly colours: number };
  until: never;
  secret: never;
  solution: readonly number[];
}
