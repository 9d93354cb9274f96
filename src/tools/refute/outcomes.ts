import { createHash } from "node:crypto";
import type { Choices } from "../../modelling/games/choices.js";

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
