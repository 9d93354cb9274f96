import { isIndex } from "../../modelling/fields.js";
import { anId } from "../../modelling/queries.js";
import { Foul, show } from "../../simulator/errors.js";
import type { Decide, Referee, Table } from "../../simulator/problem.js";
import type { Action, Testing, TestJob } from "./model.js";

export class TestingReferee implements Referee<Testing> {
  private readonly decide: Decide<Testing>;
  private readonly jobs: TestJob[] = [];
  private readonly written: Testing["written"][] = [];
  private readonly sizes: (number | undefined)[] = [];
  private readonly states: ("new" | "tested" | "done")[] = [];
  private readonly actions: Action[] = [];
  private unfinished = 0;
  private time = 0;
  /** The job whose test awaits its size. */
  private open: TestJob | undefined;

  constructor(private readonly table: Table<Testing>) {
    this.decide = table.startPolicy(table.setup);
  }

  release(job: Testing["written"]): Testing["feedback"] {
    const { limit, size } = job;
    if (Object.isFrozen(this.jobs))
      throw new Foul("adversary", "every job must be announced before the policy starts");
    this.jobs.push(Object.freeze({ id: this.unfinished++, limit }));
    this.written.push(job);
    this.sizes.push(size);
    this.states.push("new");
    return this.feedback();
  }

  wait(until: "test"): Testing["feedback"] {
    if (until !== "test") throw new Foul("adversary", `a wait must be for "test", got ${show(until)}`);
    if (this.open)
      throw new Foul("adversary", `the size of job ${this.open.id} must be revealed before play goes on`);
    this.work();
    return this.feedback();
  }

  reveal(secret: Testing["secret"]): Testing["feedback"] {
    const { open } = this;
    if (!open) throw new Foul("adversary", "a size can be revealed only for a job that has just been tested");
    if (typeof secret?.size !== "number" || !(secret.size >= 0 && secret.size <= open.limit)) {
      throw new Foul(
        "adversary",
        `a size must be from 0 to the job's limit ${open.limit}, got ${show(secret)}`,
      );
    }
    this.settle(open, secret.size);
    return this.feedback();
  }

  finish(): Action[] {
    do {
      if (this.open) this.settle(this.open, 0);
      this.work();
    } while (this.open);
    for (const [id, job] of this.written.entries()) this.table.admit({ ...job, size: this.sizes[id] ?? 0 });
    return this.actions;
  }

  now(): number {
    return this.time;
  }

  private feedback(): Testing["feedback"] {
    const { actions, open } = this;
    const length = actions.length - (open ? 1 : 0);
    return {
      tested: open,
      get actions() {
        return actions.slice(0, length);
      },
    };
  }

  private settle({ id }: TestJob, size: number): void {
    this.sizes[id] = size;
    this.open = undefined;
  }

  private readonly sizeOf = (job: number): number | undefined =>
    this.states[anId("sizeOf", job)] === "tested" ? this.sizes[job] : undefined;

  private work(): void {
    const { jobs, states, sizeOf } = this;
    Object.freeze(jobs);
    while (this.unfinished > 0 && !this.open) {
      const decision = this.decide({ time: this.time, jobs, sizeOf });
      const { test, run } = (decision ?? {}) as { test?: number; run?: number };
      const id = test ?? run;
      if (!isIndex(id, jobs.length) || (test !== undefined && run !== undefined)) {
        throw new Foul("policy", `a decision must be { test: id } or { run: id }, got ${show(decision)}`);
      }
      if (states[id] === "done") throw new Foul("policy", `a job is run once, and job ${id} is done`);
      if (test !== undefined && states[id] === "tested")
        throw new Foul("policy", `a job is tested once, and job ${id} has been`);
      const action = Object.freeze(test === undefined ? { run: id } : { test: id });
      this.table.announce(action, this.time);
      this.actions.push(action);
      this.time += test === undefined ? (sizeOf(id) ?? jobs[id].limit) : 1;
      states[id] = test === undefined ? "done" : "tested";
      if (test === undefined) this.unfinished--;
      else if (this.sizes[id] === undefined) this.open = jobs[id];
    }
  }
}
