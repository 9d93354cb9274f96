// The kinds of picture that a model can map a solution to. `request` is the request that a part belongs to, or −1 for none.

/** What a part of a picture may have beside its place. */
export interface Marked {
  /** A few characters, such as a size. They are written on the part where there is room, and are in its tooltip. */
  readonly label?: string;
  /** Parts of one group share a colour, which the legend names. Without a group, a part has its request's colour. */
  readonly group?: string;
}

/** A mark at a point. Without a `symbol` it is a disc. */
export interface Dot extends Marked {
  readonly request: number;
  readonly symbol?: "ring" | "cross" | "diamond" | "up" | "down";
}

/** The words that go with a picture of any kind. */
interface Annotated {
  /** What the marks mean. It is the same for both sides. */
  readonly legend?: string;
  /** A sentence below this side alone, such as how its value adds up. */
  readonly note?: string;
}

/** Blocks piled up from the ground, in the order given: items in bins, say. */
export interface Stacks extends Annotated {
  readonly kind: "stacks";
  /** What a stack is, and what its height measures. */
  readonly axes: readonly [stack: string, height: string];
  readonly capacity?: number;
  readonly blocks: readonly (Marked & {
    readonly request: number;
    readonly stack: number;
    readonly size: number;
  })[];
}

export interface Bar extends Marked {
  readonly request: number;
  readonly lane: number;
  readonly start: number;
  readonly end: number;
  /** The share of the lane's height. The default is 1. */
  readonly height?: number;
  /** Drawn as an outline: what was possible, refused or lost. */
  readonly hollow?: boolean;
  /** Drawn pale, with a cross at its end: work that came to nothing. */
  readonly spoilt?: boolean;
}

/** Bars along an axis, in rows: jobs on machines, say. */
export interface Lanes extends Annotated {
  readonly kind: "lanes";
  readonly axes: readonly [along: string, lane: string];
  /** What stands beside each lane, in place of its number. */
  readonly names?: readonly string[];
  readonly bars: readonly Bar[];
  readonly dots?: readonly (Dot & { readonly lane: number; readonly at: number })[];
  /** Lines across all lanes. */
  readonly rules?: readonly { readonly request: number; readonly at: number }[];
  /** Stretches whose number at each point is drawn below the lanes: the stays of jobs, say, whose area is the flow time. */
  readonly backlog?: {
    readonly of: string;
    readonly stays: readonly { readonly start: number; readonly end: number }[];
  };
}

export type Point = readonly [x: number, y: number];

/** Lines and dots in the plane: a server in space and time, say. */
export interface Paths extends Annotated {
  readonly kind: "paths";
  readonly axes: readonly [x: string, y: string];
  /** An `own` line belongs to its request, and takes its colour. The others are the route. */
  readonly lines: readonly (Marked & {
    readonly request: number;
    readonly from: Point;
    readonly to: Point;
    readonly own?: boolean;
    readonly stroke?: "dashed" | "thick";
  })[];
  readonly dots: readonly (Dot & { readonly at: Point })[];
  /** Places on the first axis that are there from the start, such as servers. Each is a square with a line above it. */
  readonly posts?: readonly number[];
}

/** Vertices and edges, which are laid out for you. An edge names two indexes in `vertices`. */
export interface Network extends Annotated {
  readonly kind: "graph";
  readonly vertices: readonly (Marked & { readonly request: number })[];
  readonly edges: readonly (readonly [number, number])[];
}

/** A solution as plain data, which a report can draw. */
export type Picture = Stacks | Lanes | Paths | Network;
