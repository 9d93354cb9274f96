// What a report hands its script. A number that stands for markup is an index into `pieces`.

/** A figure's caption, its height, and its pieces as runs: a first index and a count, in turn. */
export type Shot = readonly [caption: string, height: number, runs: readonly number[]];

export interface RunData {
  readonly frames: readonly {
    readonly requests: number;
    readonly status: string;
    readonly shots: readonly Shot[];
  }[];
}

export interface EdgeData {
  readonly to: number;
  readonly choice: number;
  readonly log: readonly number[];
}

export interface TreeData {
  readonly start: EdgeData;
  readonly nodes: readonly {
    readonly status: number;
    readonly shots: readonly Shot[];
    readonly outline: Shot;
    readonly edges: readonly EdgeData[];
    /** The index of the edge that the best response takes. */
    readonly best: number;
  }[];
}
