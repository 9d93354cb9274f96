// The pieces of a refutation that a thread can do. The result of each depends on nothing but the task and the matchup.

import type { Subtree } from "../../base/enumeration.js";
import type { Home } from "../../io/homes.js";
import type { Choices } from "../../modelling/games/choices.js";
import type { Warn } from "../../simulator/instance.js";
import { type Climbed, type Restart, WINDOW } from "../engine/restarts.js";
import { WorkerPool } from "../engine/worker-pool.js";
import { Branches, type Met } from "./branches.js";
import { type RankedResponse, responseChain } from "./chain.js";
import { descend } from "./descend.js";
import { Evaluator, TooSlow } from "./evaluator.js";
import { type Find, Leaders, type Outcomes } from "./finds.js";
import { type Rest, walk } from "./walk.js";

/** How a thread gets the model and the adversary. */
export interface Address {
  readonly home: Home;
  readonly spec: string;
}

export type RefuteTask =
  | { readonly subtree: Subtree; readonly plays: number }
  | { readonly chain: Restart<readonly Choices[]> }
  | { readonly descent: Restart<readonly Choices[]> };

export interface RefuteTaskResult {
  readonly finds: readonly Find[];
  readonly met: readonly Met[];
  readonly outcomes: Outcomes;
  readonly plays: number;
  readonly isAtFloor: boolean;
  /** Whether the adversary turned out to draw random numbers. */
  readonly hasDrawn: boolean;
  readonly tooSlow?: string;
  readonly rest?: Rest;
  readonly climb?: Climbed<RankedResponse>;
}

/** The evaluator keeps only its optima from one task to the next. */
export async function perform(
  evaluator: Evaluator,
  task: RefuteTask,
  isStopped: () => boolean,
): Promise<RefuteTaskResult> {
  [evaluator.leaders, evaluator.branches, evaluator.plays, evaluator.isAtFloor] = [
    new Leaders(),
    new Branches(),
    0,
    false,
  ];
  evaluator.outcomes = new Map();
  let result: Pick<RefuteTaskResult, "tooSlow" | "rest" | "climb"> = {};
  try {
    if ("descent" in task) await descend(evaluator, task.descent, isStopped);
    else if ("chain" in task) result = { climb: await responseChain(evaluator, task.chain, isStopped) };
    else
      result = {
        rest: await walk(evaluator, task.subtree, () => evaluator.plays < task.plays && !isStopped()),
      };
  } catch (error) {
    if (error instanceof TooSlow) result = { tooSlow: error.message };
    else throw error;
  }
  return {
    finds: evaluator.leaders.finds,
    met: evaluator.branches.met,
    outcomes: evaluator.outcomes,
    plays: evaluator.plays,
    isAtFloor: evaluator.isAtFloor,
    hasDrawn: evaluator.hasDrawn,
    ...result,
  };
}

/** It has threads if they can load the adversary, and there are several `jobs`. */
export function poolOn(
  { matchup, table, usualMoves }: Evaluator,
  { jobs, address, ...options }: { jobs: number; address?: Address; warn: Warn; isStopped(): boolean },
): WorkerPool<RefuteTask, RefuteTaskResult> {
  const { problem: _problem, adversary: _adversary, ...terms } = matchup;
  const [own, data] = [new Evaluator(matchup, table, usualMoves), { ...address, terms, table, usualMoves }];
  return new WorkerPool({
    ...options,
    here: (task: RefuteTask, isStopped) => perform(own, task, isStopped),
    threads:
      address && jobs > 1
        ? { count: Math.min(jobs, WINDOW), file: "tools/refute/worker.js", data }
        : undefined,
  });
}
