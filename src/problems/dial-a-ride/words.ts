import { figure } from "../../base/text.js";
import { orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import { spellMeeting, spellRoute, spellTravel } from "../shared/moving-server/words.js";
import type { DialARide, Step } from "./model.js";

export const description =
  "A server with a few seats moves along a line at speed at most 1, and must carry each load from its source to its target. The cost is the time at which all are delivered and, in the closed problem, the server is back at 0.";

export const knownAs = ["DARP", "pickup and delivery", "elevator", "taxi"];

export function spellStep(step: Step): string {
  if (typeof step === "number") return spellTravel(step);
  if ("pickUp" in step) return `picks up #${step.pickUp}`;
  return "dropOff" in step ? `drops off #${step.dropOff}` : spellTravel(step);
}

export const words = (): Words<DialARide> => ({
  request: ({ from, to }) =>
    from === to ? `call at ${figure(from)}` : `ride from ${figure(from)} to ${figure(to)}`,
  decision: ({ route, wakeAt }) => orders([spellRoute(route.map(spellStep))], wakeAt),
  until: spellMeeting,
});
