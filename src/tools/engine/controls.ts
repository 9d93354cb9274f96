import type { Warn } from "../../simulator/instance.js";
import type { Seed } from "../../simulator/random.js";

/** How a caller runs, follows and stops a search, whether that is for inputs or for responses. */
export interface Controls {
  readonly seed?: Seed;
  readonly jobs?: number;
  /** Ends the search early, with the best find so far. */
  readonly signal?: AbortSignal;
  onProgress?(evaluations: number, total: number, ratio: number): void;
  /** Called when the signal is no longer listened to. The winner is then finished and measured, on this thread. */
  onSearched?(): void;
  readonly warn?: Warn;
}
