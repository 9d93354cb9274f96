import type { Model, Referee } from "./problem.js";
import type { Listener } from "./run.js";

/** A move of the adversary, on its way to the referee. */
export type Passed =
  { readonly request: object } | { readonly until: unknown } | { readonly reveal: unknown };

/** Follow the two sides of a play. */
export interface Observers {
  /** A move is about to be passed on. This may throw, to end the play. */
  onMove?(move: Passed, referee: Referee<Model>): void;
  /** Gives what the adversary gets in place of an answer. */
  onAnswer?(feedback: unknown): unknown;
  readonly listener?: Listener<Model>;
}

/** The referee as an adversary meets it, with each move and answer shown to the followers. */
export function observing<M extends Model>(
  referee: Referee<M>,
  { onMove, onAnswer }: Observers,
): Omit<Referee<M>, "finish"> {
  const pass =
    <T>(handle: (move: T) => unknown, moveOf: (move: T) => Passed) =>
    (move: T): unknown => {
      onMove?.(moveOf(move), referee);
      const feedback = handle.call(referee, move);
      return onAnswer ? onAnswer(feedback) : feedback;
    };
  return {
    release: pass(referee.release, (request) => ({ request })),
    wait: referee.wait && pass(referee.wait, (until) => ({ until })),
    reveal: referee.reveal && pass(referee.reveal, (reveal) => ({ reveal })),
  };
}
