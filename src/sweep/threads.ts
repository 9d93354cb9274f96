import { InputError, messageOf } from "../simulator/errors.js";
import { createPool } from "../support/pool.js";
import type { Plan } from "./plan.js";
import { failedCell, type Played, type Task } from "./round.js";

/** Something that plays rounds: threads here, or workers on other machines. */
export interface Executor {
  /** How many tasks to keep under way. */
  readonly width: number;
  play(task: Task): Promise<Played[]>;
  close(): Promise<void>;
}

export function onThreads(plan: Plan, jobs: number): Executor {
  const pool = createPool<Task, Played[] | undefined>(new URL("../sweep/worker.js", import.meta.url), jobs, {
    file: plan.file,
    fingerprint: plan.manifest.fingerprint,
  });
  // A thread that dies between tasks is replaced, and takes no task with it.
  pool.on("error", () => {});

  async function play(task: Task): Promise<Played[]> {
    let played: Played[] | undefined;
    try {
      played = await pool.run(task);
    } catch (error) {
      // A policy can take its whole thread down, by running out of memory, say. Alone, only the culprit fails.
      if (task.cells.length === 1)
        return [failedCell(plan, task.cells[0], `its thread died: ${messageOf(error)}`)];
      played = [];
      for (const cell of task.cells) played.push(...(await play({ ...task, cells: [cell] })));
    }
    if (played) return played;
    throw new InputError(
      `${plan.file}: the experiment came out different when a worker loaded it; it must not depend on chance, the time or edits made meanwhile`,
    );
  }

  return { width: 2 * jobs, play, close: () => pool.destroy() };
}
