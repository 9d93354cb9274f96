// What a report hands its script. A number that stands for markup is an index into `pieces`.

import type { AdversaryAddress, Playable } from "../../tools/engine/playable.js";

/** A figure's caption, its height, and its pieces as runs: a first index and a count, in turn. */
export type Shot = readonly [caption: string, height: number, runs: readonly number[]];

/** A live game. `module` is an index among the modules that are bundled for the page. */
export interface GameData extends Omit<Playable, "home" | "address"> {
  readonly model: { readonly module: number; readonly name: string };
  readonly address:
    | Exclude<AdversaryAddress, { path: string }>
    | { readonly module: number; readonly name: string; readonly params?: string };
}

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
