import { createHash } from "node:crypto";
import { below } from "../../base/numbers/rounding.js";
import type { Choices } from "../../modelling/games/choices.js";
import type { Interval } from "../../simulator/problem.js";
import type { Seed } from "../../simulator/random.js";
import type { ScriptLine } from "../engine/stored/script.js";

/** One of the model's policies, by its index in their list, with the seed of its coins; or a script. */
export type WholeResponse =
  { readonly listed: number; readonly coins: Seed } | { readonly script: readonly ScriptLine[] };

/** One of those, or the choices for each case. */
export type Response = WholeResponse | { readonly choices: readonly Choices[] };

/** What an adversary did wrong. */
export interface Fault {
  readonly message: string;
  /** The case in which it did. */
  readonly at: number;
  /** Whether it went on, or kept silent, until it was stopped. */
  readonly isEndless: boolean;
}

/** How a response fares: its ratio, which is −∞ if the adversary is at fault. */
export interface Standing extends Interval {
  readonly fault?: Fault;
  /** The input as text, where its optimum is not known exactly. */
  readonly openInput?: string;
}

export interface Find extends Standing {
  readonly response: Response;
}

export const MAX_LEADERS = 32;

/**
 * The responses that may turn out the best, the most promising first. While optima are only bounded there can be several,
 * and one for each input is kept. Of equal ones, the first stays.
 */
export class Leaders {
  finds: Find[] = [];

  get best(): Find | undefined {
    return this.finds[0];
  }

  /** The response is asked for only if it is kept. */
  offer(standing: Standing, response: () => Response): void {
    const { lower } = standing;
    const outdoes = (rival: Standing, other: Standing): boolean =>
      !below(
        other.lower,
        rival.openInput !== undefined && rival.openInput === other.openInput ? rival.lower : rival.upper,
      );
    if (this.finds.some((rival) => outdoes(rival, standing))) return;
    const kept = this.finds.filter((rival) => !outdoes(standing, rival));
    const index = kept.findIndex((rival) => below(lower, rival.lower));
    if (index < 0 && kept.length >= MAX_LEADERS) return;
    kept.splice(index < 0 ? kept.length : index, 0, { ...standing, response: response() });
    this.finds = kept.slice(0, MAX_LEADERS);
  }

  merge(finds: readonly Find[]): void {
    for (const find of finds) this.offer(find, () => find.response);
  }
}

/** A play by the index of its case, and the choices that the response makes in it. */
export interface PlayAt {
  readonly at: number;
  readonly choices: Choices;
}

/** The ways in which plays have ended, by a digest of each, with the first play that ended so. */
export type Outcomes = Map<string, PlayAt>;

/** An outcome is the input, the referee's last key and the value. Two ways of adding up that value make no difference. */
export const outcomeOf = (input: string, key: string | undefined, value: number): string =>
  createHash("sha1")
    .update(`${input} ${key} ${value.toPrecision(9)}`)
    .digest("base64");
