import type { Piscina } from "piscina";
import { codeFile } from "../../base/package.js";
import type { Home } from "../../io/homes.js";
import { type Carried, unpack } from "../engine/carry.js";
import { createPool, deathIn } from "../engine/pool.js";
import { WINDOW } from "../engine/restarts.js";
import { Arena, DREW, TooSlow } from "./arena.js";
import { type Done, perform, type Task } from "./tasks.js";

/** How a thread gets the model and the adversary. */
export interface Address {
  readonly home: Home;
  readonly spec: string;
}

/** A thread has died. */
export class Died extends Error {}

function mourn(error: unknown): never {
  const death = deathIn(error);
  throw death ? new Died(death) : error;
}

/** Does tasks: on threads if they can load the adversary, and otherwise here, with the same results. */
export class Crew {
  /** How many tasks to keep under way. */
  readonly width: number;
  private readonly arena: Arena;
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private queue: Promise<unknown> = Promise.resolve();
  private pool?: Piscina<Task, Carried<Done>>;
  private watch?: NodeJS.Timeout;

  constructor(
    { contest, table, usualMoves }: Arena,
    private readonly isStopped: () => boolean,
    private readonly jobs: number,
    private readonly address?: Address,
  ) {
    this.arena = new Arena(contest, table, usualMoves);
    this.width = address && jobs > 1 ? jobs + 1 : 1;
  }

  async perform(task: Task): Promise<Done> {
    const done =
      this.width > 1 ? unpack(await this.threads().run(task).catch(mourn)) : await this.inTurn(task);
    if (done.tooSlow) throw new TooSlow(done.tooSlow);
    if (done.drew) throw DREW;
    return done;
  }

  async dismiss(): Promise<void> {
    clearInterval(this.watch);
    await this.pool?.destroy();
  }

  private inTurn(task: Task): Promise<Done> {
    const done = this.queue.then(() => perform(this.arena, task, this.isStopped));
    this.queue = done;
    return done;
  }

  private threads(): Piscina<Task, Carried<Done>> {
    const { contest, table, usualMoves } = this.arena;
    const { problem: _problem, adversary: _adversary, ...terms } = contest;
    this.watch ??= setInterval(() => this.isStopped() && Atomics.store(this.stop, 0, 1), 50);
    this.pool ??= createPool(codeFile("tools/refute/worker.js"), Math.min(this.jobs, WINDOW), {
      ...this.address,
      terms,
      table,
      usualMoves,
      stop: this.stop,
    });
    return this.pool;
  }
}
