// How a game stands, in words and figures.
import { figure } from "../../../base/text.js";
import type { EndEvent } from "../../../simulator/events.js";
import { boundOptimum } from "../../../simulator/optimum.js";
import { type RunResult, resultOf } from "../../../simulator/result.js";
import { endAfter, quickResult } from "../../../tools/engine/prefixes.js";
import { endingOf, figuresOf } from "../../play-text.js";
import type { GameData } from "../data.js";
import { ReaderPolicy } from "./reader.js";
import { type GameRecord, lengthOf } from "./record.js";
import { matchAt, type OpenDecision, type Replayed } from "./replay.js";
import type { Seat } from "./seat.js";

/** Seconds for the optimum at the end of a play, during which the page stands still. */
const TIME_LIMIT = 1;

/** A solver that needs what a page lacks, such as HiGHS, leaves the cheap bounds and the adversary's witness. */
export async function finalResult(end: EndEvent): Promise<RunResult | undefined> {
  try {
    return resultOf(
      end,
      await boundOptimum(end.problem, end.instance, { timeLimit: TIME_LIMIT }, end.witness),
    );
  } catch {
    return quickResult(end);
  }
}

/** What the run would come to if no further move came. */
export function soFar(seat: Seat, record: GameRecord, { now, moves, answered }: OpenDecision): string {
  const reader = new ReaderPolicy(seat, record);
  const end = endAfter(matchAt(seat, reader.playing()), now === undefined ? answered : moves);
  if (!end || end.instance.requests.length === 0) return "";
  const isFinished = reader.made.length <= lengthOf(record);
  // What finishing would come to depends on what is still hidden.
  if (!isFinished && seat.problem.hiddenFields && !seat.adversary.adaptive) return "";
  const lead = isFinished ? "So far" : "If the input ended here, and you always took the first offer";
  return `${lead}: value ${figuresOf(quickResult(end) ?? end)}.`;
}

export function statusOf(game: GameData, { open, end, fault }: Replayed, result?: RunResult): string {
  if (open) return `Your move${open.now === undefined ? "" : `, at ${figure(open.now)}`}. The policy …`;
  if (end) {
    const isOpen = result && result.optimum.lower < result.optimum.upper;
    const ending = endingOf(result ?? end, game.draws.length > 1 ? {} : game);
    return `${ending}${isOpen ? " This page has only bounds on the optimum, which the command below may narrow." : ""}`;
  }
  if (fault?.culprit === "policy")
    return `The referee ends the run, as you have broken a rule: ${fault.message}.`;
  return `${fault?.culprit ? "The adversary fails here" : "The run cannot go on"}: ${fault?.message}.`;
}
