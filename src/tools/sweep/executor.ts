import { onExit } from "signal-exit";
import { InputError, messageOf } from "../../simulator/errors.js";
import { unpack } from "../engine/carry.js";
import { type Answer, Helper } from "./helper.js";
import type { SweepPlan } from "./plan.js";
import { failedCell, type Played, type RoundTask } from "./round.js";

/** Something that plays rounds: processes here, or workers on other machines. */
export interface Executor {
  /** How many tasks to keep under way. */
  readonly width: number;
  play(task: RoundTask): Promise<Played[]>;
  /** `isComplete` says whether every task has been played and stored. */
  close(isComplete?: boolean): Promise<void>;
}

/** Plays on up to `jobs` helpers, which start as they are needed. */
export function onThisMachine(plan: SweepPlan, jobs: number, runLimit?: number): Executor {
  const helpers = new Set<Helper>();
  const idle: Helper[] = [];
  const queue: (() => void)[] = [];
  let [busy, isClosed] = [0, false];
  const killAll = (): Promise<unknown> => Promise.all([...helpers].map((helper) => helper.kill()));
  const unhook = onExit(() => void killAll());

  async function ask(task: RoundTask): Promise<Answer> {
    if (busy < jobs) busy++;
    else await new Promise<void>((resolve) => queue.push(resolve));
    if (isClosed) throw new Error("the sweep has ended");
    // One that died between two tasks takes neither with it.
    let helper = idle.pop();
    if (!helper?.isAlive) helper = new Helper();
    helpers.add(helper);
    try {
      return await helper.play({ file: plan.file, fingerprint: plan.manifest.fingerprint, runLimit, task });
    } finally {
      if (helper.isAlive) idle.push(helper);
      else helpers.delete(helper);
      const next = queue.shift();
      if (next) next();
      else busy--;
    }
  }

  async function play(task: RoundTask): Promise<Played[]> {
    let answer: Answer;
    try {
      answer = await ask(task);
    } catch (error) {
      if (isClosed) throw error;
      // Alone, only the culprit fails.
      if (task.cells.length === 1)
        return [failedCell(plan, task.cells[0], `its thread died: ${messageOf(error)}`)];
      const played: Played[] = [];
      for (const cell of task.cells) played.push(...(await play({ ...task, cells: [cell] })));
      return played;
    }
    const played = unpack(answer);
    if (played) return played;
    throw new InputError(
      `${plan.file}: the experiment came out different when a worker loaded it; it must not depend on chance, the time or edits made meanwhile`,
    );
  }

  return {
    width: 2 * jobs,
    play,
    async close() {
      isClosed = true;
      await killAll();
      unhook();
    },
  };
}
