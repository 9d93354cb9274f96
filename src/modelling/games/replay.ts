import { Foul, InternalError, show } from "../../simulator/errors.js";
import type { Decide, Model, Problem, Referee, Table } from "../../simulator/problem.js";

/** A place in the list that `decisions` gives, or a decision that is not on it. */
export type Choice<M extends Model = Model> = number | { readonly decision: M["decision"] };

/** What `decisions` lists for a view, once that is a list with something in it. */
export function listDecisions<M extends Model>(
  problem: Pick<Problem<M>, "id" | "decisions">,
  view: M["view"],
  setup: M["setup"],
): readonly M["decision"][] {
  const listed = problem.decisions?.(view, setup);
  if (Array.isArray(listed) && listed.length > 0) return listed;
  throw new InternalError(
    `the decisions of ${problem.id} must be a list of at least one, got ${show(listed)} for the view ${show(view)}`,
  );
}

/** A play of a problem's real referee, in which a list of choices stands in for the policy. Past its end, it takes the first decision. */
export class Replay<M extends Model> implements Table<M> {
  readonly admitted: M["written"][] = [];
  /** For each decision so far, how many there were to choose from. */
  readonly widths: number[] = [];
  readonly referee: Referee<M>;
  private latest?: M["decision"];

  constructor(
    private readonly problem: Problem<M>,
    readonly setup: M["setup"],
    private readonly choices: readonly Choice<M>[],
  ) {
    this.referee = this.legally(() => problem.referee(this));
  }

  startPolicy(setup: M["setup"]): Decide<M> {
    return (view) => {
      const listed = listDecisions(this.problem, view, setup);
      const choice = this.choices[this.widths.length] ?? 0;
      if (typeof choice === "number" && choice >= listed.length)
        throw new InternalError(
          `${this.problem.id} offers other decisions when a run is played again: its referee must keep nothing between runs, and draw no random number`,
        );
      this.widths.push(listed.length);
      this.latest = typeof choice === "number" ? listed[choice] : choice.decision;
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
