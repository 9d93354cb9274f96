import { ROUNDING } from "../../base/numbers/rounding.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance, Interval, Model } from "../../simulator/problem.js";
import type { Seed } from "../../simulator/random.js";
import type { RunResult } from "../../simulator/result.js";
import type { Playable } from "../engine/playable.js";
import type { SavedResponse } from "../engine/stored/response-file.js";
import type { Against } from "./response-search.js";
import type { ResponseStep } from "./transcript.js";
import type { StrategyTree, TreeOptions } from "./tree.js";

/** The figures of a refutation, as the command prints them. */
export interface RefutationRecord<M extends Model = Model> {
  readonly problem: string;
  readonly adversary: string;
  readonly seed: Seed;
  /** That of the best response found. Against a randomized adversary it is a ratio of expectations. A fault leaves it [1, ∞]. */
  readonly ratio: Interval;
  /** Where those expectations are estimated, on seeds that the search has not seen. */
  readonly confidence?: Interval;
  /** Whether every response was covered. Then none gets less than the lower end of `ratio`. */
  readonly exhaustive: boolean;
  readonly against: Against;
  /** Set where that rests on a key or on a list of decisions, and plays without those were too many to compare all. */
  readonly shortcuts?: "sampled";
  readonly plays: number;
  readonly interrupted: boolean;
  /** The bound that was asked about, and whether no response was found below it. A search that was told to stop leaves that out. */
  readonly bound?: number;
  readonly holds?: boolean;
  /** What the adversary does wrong on the response, if it throws, cheats or does not end. */
  readonly fault?: string;
  /** The model's policy that is the best response, if none was found to beat it. */
  readonly policy?: string;
  readonly value?: number;
  readonly optimum?: Interval;
  /** Whether the adversary draws random numbers, and whether it sees decisions. */
  readonly randomized: boolean;
  readonly adaptive: boolean;
  /** The inputs of a distribution, where all were played. */
  readonly outcomes?: readonly {
    readonly probability: number;
    readonly value: number;
    readonly optimum: Interval;
    /** In the model's words, cut short. */
    readonly input: string;
  }[];
  /** The input that a deterministic adversary sends to the response. */
  readonly instance?: Instance<M>;
  /** The response's play, or its first 1000 steps. */
  readonly steps: readonly ResponseStep[];
  readonly omittedSteps: number;
}

/** The best response that `refute` has found, its ratio, and whether every response was covered. */
export interface Refutation<M extends Model = Model> extends RefutationRecord<M> {
  /** The best response as a policy. */
  readonly reply: Policy<M>;
  /** The same as data. Written as JSON, it works as `--policy FILE`. */
  readonly saved: SavedResponse;
  /** Its run, with both solutions; for a randomized adversary, a likeliest one. A fault leaves none. */
  readonly run?: RunResult<M>;
  /** Works out the adversary's strategy as a tree, for a report. A copy of the result does not have this. */
  tree?(options?: TreeOptions): Promise<StrategyTree | undefined>;
  /** Likewise what a report needs to run the adversary itself. Undefined unless that and the model were given by names or paths. */
  game?(): Promise<Playable | undefined>;
  /** Likewise the command that plays `run` again. */
  command?(): Promise<string | undefined>;
}

export const refutationRecord = ({
  reply: _reply,
  saved: _saved,
  run: _run,
  ...record
}: Refutation): RefutationRecord => record;

/** Whether the proved end of a ratio reaches a bound. An estimate may fall short by its margin. */
export function reaches(
  { ratio, confidence = ratio, fault }: Pick<RefutationRecord, "ratio" | "confidence" | "fault">,
  bound: number,
): boolean {
  const margin = confidence.lower < ratio.lower ? ratio.lower - confidence.lower : 0;
  return fault === undefined && ratio.lower + margin >= bound - ROUNDING;
}
