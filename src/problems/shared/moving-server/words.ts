import { figure } from "../../../base/text.js";
import { atTheLatest, spell } from "../../../modelling/words.js";
import type { Destination, ServerCondition, Travel } from "./line-server.js";

export function spellTravel(step: Travel): string {
  if (typeof step === "number") return `goes to ${figure(step)}`;
  return "until" in step
    ? `stands until ${figure(step.until)}`
    : `goes to ${figure(step.to)} at speed ${figure(step.speed)}`;
}

export const spellRoute = (steps: readonly string[]): string =>
  steps.filter((step, at) => step !== steps[at - 1]).join(", then ") || "stands still";

const spellTarget = (target: Destination): string =>
  typeof target === "object" ? `the point ${spell(target?.at)} + ${spell(target?.speed)}·t` : spell(target);

/** Undefined for the waits that all timed models have. */
export function spellMeeting(until: ServerCondition<never>): string | undefined {
  if (typeof until !== "object" || until === null || !("position" in until)) return undefined;
  return `the server is at ${[until.position].flat().map(spellTarget).join(" or ")}${atTheLatest(until.by)}`;
}
