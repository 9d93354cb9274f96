import type { Decide, Model, Problem, Referee, Table } from "../../simulator/problem.js";

/** Where a variant steps in between a problem's referee and the run. */
export interface Interventions {
  onRelease?(request: object): void;
  onAdmit?(request: object): void;
  consult?(view: unknown, decide: Decide<Model>): unknown;
  /** The referee has found a decision legal. This may still refuse it. */
  onDecision?(decision: unknown): void;
  onFinish?(solution: unknown): void;
}

/** A problem's own referee, with those interventions. */
export function relaying(
  problem: Problem,
  table: Table<Model>,
  { onRelease, onAdmit, consult, onDecision, onFinish }: Interventions,
): Referee<Model> {
  const referee = problem.referee({
    setup: table.setup,
    expected: table.expected,
    admit(request) {
      onAdmit?.(request);
      table.admit(request);
    },
    startPolicy(setup) {
      const decide = table.startPolicy(setup);
      return consult ? (view) => consult(view, decide) : decide;
    },
    announce(decision, time) {
      onDecision?.(decision);
      table.announce(decision, time);
    },
  });
  return {
    release(request) {
      onRelease?.(request);
      return referee.release(request);
    },
    finish() {
      const solution = referee.finish();
      onFinish?.(solution);
      return solution;
    },
    wait: referee.wait?.bind(referee),
    reveal: referee.reveal?.bind(referee),
    now: referee.now?.bind(referee),
    key: referee.key?.bind(referee),
  };
}
