import type { Warn } from "../../simulator/instance.js";
import type { Candidate } from "../../simulator/parts/mutations.js";
import type { Model } from "../../simulator/problem.js";
import type { Seed } from "../../simulator/random.js";

/** What has reached the best ratio so far: an input in a search, and parameters in a tuning. */
export interface Lead {
  readonly input?: Candidate<Model>;
  readonly params?: Readonly<Record<string, number>>;
}

/** How a caller runs, follows and stops a search, whether that is for inputs or for responses. */
export interface Controls {
  readonly seed?: Seed;
  readonly jobs?: number;
  /** Ends the search early, with the best find so far. */
  readonly signal?: AbortSignal;
  onProgress?(evaluations: number, total: number, ratio: number, lead?: Lead): void;
  /** Called when the signal is no longer listened to. The winner is then finished and measured, on this thread. */
  onSearched?(): void;
  readonly warn?: Warn;
}
