import { Foul } from "./errors.js";
import { back, type OriginRules, originOf, since } from "./parts/origin.js";
import type { Model, Problem, Referee, Table } from "./problem.js";

/**
 * Runs a model's referee, and with it the policy, on a clock that starts at the input's origin. The table still gets
 * requests and decisions in the input's own times. Only the solution is left as it is, for the checker.
 */
export class LocalReferee<M extends Model> implements Referee<M> {
  private referee: Referee<M> | undefined;
  /** The requests that the referee has been handed, and has yet to admit. */
  private readonly waiting: M["written"][] = [];
  private admitted = 0;

  constructor(
    private readonly problem: Problem<M>,
    private readonly rules: OriginRules<M>,
    private readonly table: Table<M>,
    /** Where requests come in the order of time, this may be left to the first of them. */
    public origin?: number,
  ) {}

  release(request: M["written"]): M["feedback"] {
    this.origin ??= originOf(this.rules, { setup: this.table.setup, requests: [request] });
    if (this.origin === 0) return this.seated().release(request);
    this.waiting.push(request);
    return this.seated().release(this.rules.request(request, since(this.origin)));
  }

  finish(): M["solution"] {
    return this.seated().finish();
  }

  /** Undefined where the model's referee does not tell the time. */
  get now(): (() => number) | undefined {
    const { referee, origin = 0 } = this;
    return referee?.now && (() => origin + (referee.now as () => number)());
  }

  /** The model's own referee, for a wait or a secret. Their times cannot be moved, so the clock must not have been. */
  unshifted(): Referee<M> {
    this.origin ??= 0;
    if (this.origin === 0) return this.seated();
    throw new Foul(
      "adversary",
      `a stream that starts near ${this.origin} can wait and reveal only if play is given adaptive: true`,
    );
  }

  private seated(): Referee<M> {
    this.referee ??= this.problem.referee(this.origin ? this.tableAt(this.origin) : this.table);
    return this.referee;
  }

  private tableAt(origin: number): Table<M> {
    const { table, rules, waiting } = this;
    const shift = back(origin);
    return {
      setup: rules.setup?.(table.setup, since(origin)) ?? table.setup,
      startPolicy: (setup) => table.startPolicy(setup),
      admit: () => table.admit(waiting[this.admitted++]),
      announce: (decision, time) =>
        table.announce(
          rules.decision ? rules.decision(decision, shift) : decision,
          time === undefined ? time : shift(time),
        ),
    };
  }
}
