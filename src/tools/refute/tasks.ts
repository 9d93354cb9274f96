// The pieces of a refutation that a thread can do. The result of each depends on nothing but the task and the contest.

import type { Subtree } from "../../base/enumeration.js";
import type { Home } from "../../io/homes.js";
import type { Choices } from "../../modelling/games/choices.js";
import type { Warn } from "../../simulator/instance.js";
import type { Climbed, Restart } from "../engine/restarts.js";
import { WINDOW } from "../engine/restarts.js";
import { WorkerPool } from "../engine/worker-pool.js";
import { Arena, TooSlow } from "./arena.js";
import { Branches, type Met } from "./branches.js";
import { type RankedReply, responseChain } from "./chain.js";
import { descend } from "./descend.js";
import { type Find, Leaders } from "./finds.js";
import type { Outcomes } from "./outcomes.js";
import { type Rest, walk } from "./walk.js";

/** How a thread gets the model and the adversary. */
export interface Address {
  readonly home: Home;
  readonly spec: string;
}

export type Task =
  | { readonly subtree: Subtree; readonly plays: number }
  | { readonly chain: Restart<readonly Choices[]> }
  | { readonly descent: Restart<readonly Choices[]> };

export interface Done {
  readonly finds: readonly Find[];
  readonly met: readonly Met[];
  readonly outcomes: Outcomes;
  readonly plays: number;
  readonly isAtFloor: boolean;
  /** Whether the adversary turned out to draw random numbers. */
  readonly hasDrawn: boolean;
  readonly tooSlow?: string;
  readonly rest?: Rest;
  readonly climb?: Climbed<RankedReply>;
}

/** The arena keeps only its optima from one task to the next. */
export async function perform(arena: Arena, task: Task, isStopped: () => boolean): Promise<Done> {
  [arena.leaders, arena.branches, arena.plays, arena.isAtFloor] = [new Leaders(), new Branches(), 0, false];
  arena.outcomes = new Map();
  let result: Pick<Done, "tooSlow" | "rest" | "climb"> = {};
  try {
    if ("descent" in task) await descend(arena, task.descent, isStopped);
    else if ("chain" in task) result = { climb: await responseChain(arena, task.chain, isStopped) };
    else result = { rest: await walk(arena, task.subtree, () => arena.plays < task.plays && !isStopped()) };
  } catch (error) {
    if (error instanceof TooSlow) result = { tooSlow: error.message };
    else throw error;
  }
  return {
    finds: arena.leaders.finds,
    met: arena.branches.met,
    outcomes: arena.outcomes,
    plays: arena.plays,
    isAtFloor: arena.isAtFloor,
    hasDrawn: arena.hasDrawn,
    ...result,
  };
}

/** It has threads if they can load the adversary, and there are several `jobs`. */
export function poolOn(
  { contest, table, usualMoves }: Arena,
  { jobs, address, ...options }: { jobs: number; address?: Address; warn: Warn; isStopped(): boolean },
): WorkerPool<Task, Done> {
  const { problem: _problem, adversary: _adversary, ...terms } = contest;
  const [own, data] = [new Arena(contest, table, usualMoves), { ...address, terms, table, usualMoves }];
  return new WorkerPool({
    ...options,
    here: (task: Task, isStopped) => perform(own, task, isStopped),
    threads:
      address && jobs > 1
        ? { count: Math.min(jobs, WINDOW), file: "tools/refute/worker.js", data }
        : undefined,
  });
}
