// Plays of a problem's real referee, in which choices stand in for the policy. Games, audits and the default optimum are made of these.

import { Foul, InputError, InternalError, show } from "../../simulator/errors.js";
import type { Range } from "../../simulator/parts/chooser.js";
import type { Decide, Model, Problem, Referee, Table } from "../../simulator/problem.js";
import { ChoicePolicy } from "./choices.js";

/** An option's index, or a decision that is not among the options. */
export type Picked = number | { readonly decision: unknown };

/** The policy's side of a replay. */
export interface StandIn {
  start(setup: object): (view: unknown) => unknown;
  /** For each choice so far, how many options it had. */
  readonly widths?: number[];
}

/** Makes these choices, and past their end takes the first options. */
export function picking(problem: Problem, picks: readonly Picked[]): Required<StandIn> {
  const widths: number[] = [];
  const policy = new ChoicePolicy(problem, (_step, _draw, index, asked) => {
    const pick = picks[index];
    widths[index] = optionCount(problem, asked);
    if (typeof pick !== "number") return undefined;
    if (pick < widths[index]) return pick;
    throw new InternalError(
      `${problem.id} offers other decisions when a run is played again: its referee must keep nothing between runs, and draw no random number`,
    );
  });
  const start = (setup: object): ((view: unknown) => unknown) => {
    const decide = policy.start(setup);
    return (view) => {
      const [pick, listed] = [picks[policy.draws], decide(view)];
      return typeof pick === "object" ? pick.decision : listed;
    };
  };
  return { start, widths };
}

/** The number of options of a choice, which must not be that of a number from a range. */
export function optionCount({ id }: Problem, asked: number | Range): number {
  if (typeof asked === "number") return asked;
  throw new InputError(`${id} has continuous decisions, so they cannot all be tried`);
}

export class Replay<M extends Model> implements Table<M> {
  readonly admitted: M["written"][] = [];
  readonly widths: number[];
  readonly referee: Referee<M>;
  private latest: unknown;

  constructor(
    private readonly problem: Problem<M>,
    readonly setup: M["setup"],
    private readonly standIn: StandIn = picking(problem, []),
  ) {
    this.widths = standIn.widths ?? [];
    this.referee = this.legally(() => problem.referee(this));
  }

  startPolicy(setup: M["setup"]): Decide<M> {
    const decide = this.standIn.start(setup);
    return (view) => {
      this.latest = decide(view);
      return this.latest;
    };
  }

  admit(request: M["written"]): void {
    this.admitted.push(request);
  }

  announce(): void {}

  release(requests: readonly M["written"][]): void {
    this.legally(() => {
      for (const request of requests) this.referee.release(request);
    });
  }

  finish(): M["solution"] {
    return this.legally(() => this.referee.finish());
  }

  key(): string | undefined {
    return this.referee.key?.();
  }

  /** A listed decision that is refused is the model's fault. To skip it would hide a mistake in the list. */
  private legally<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      if (!(cause instanceof Foul && cause.culprit === "policy")) throw cause;
      throw new InternalError(
        `the referee of ${this.problem.id} refuses ${show(this.latest)}, which its decisions list: ${cause.message}`,
        { cause },
      );
    }
  }
}
