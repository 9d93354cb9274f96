// The sentences that a stored tree and a live game share.
import { ROUNDING } from "../base/numbers/rounding.js";
import { figure } from "../base/text.js";
import type { Interval } from "../simulator/problem.js";
import { type Step, whatOf } from "../tools/engine/steps.js";
import { span } from "./format.js";

interface PlayFigures {
  readonly value: number;
  readonly optimum?: Interval;
  readonly ratio?: Interval;
}

/** What the adversary is said to force: a ratio, or the cost itself. */
export interface Stakes {
  readonly bound?: number;
  readonly isAbsolute?: boolean;
}

/** Without a time, an answer says no more than the decisions before it. */
export const isWorthTelling = (step: Step): boolean => step.type !== "answer" || step.time !== undefined;

export function sentenceOf(step: Step, policy = "the policy"): string {
  const time = step.time === undefined ? "" : `At ${figure(step.time)}, `;
  const sentence = `${time}${step.type === "decision" ? policy : "the adversary"} ${whatOf(step)}`;
  return sentence[0].toUpperCase() + sentence.slice(1);
}

export const figuresOf = ({ value, optimum, ratio }: PlayFigures): string =>
  `${figure(value)}${optimum && ratio ? `, optimum ${span(optimum)}, ratio ${span(ratio)}` : ""}`;

/** Whether a play is sure to have ended below the bound. */
export const escapes = ({ value, ratio }: PlayFigures, { bound = -Infinity, isAbsolute }: Stakes): boolean =>
  (isAbsolute ? value : (ratio?.upper ?? Infinity)) < bound - ROUNDING;

export function endingOf(result: PlayFigures, stakes: Stakes): string {
  const escaped = escapes(result, stakes)
    ? ` This is the escape: it is below the bound ${figure(stakes.bound as number)}.`
    : "";
  return `The input ends. Value ${figuresOf(result)}.${escaped}`;
}

export function offlineCaption(optimum: Interval, objective: "min" | "max"): string {
  const value = figure(objective === "min" ? optimum.upper : optimum.lower);
  return `${optimum.lower === optimum.upper ? "Optimum" : "Best offline solution found"}: ${value}`;
}
