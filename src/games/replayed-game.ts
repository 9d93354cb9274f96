import { Foul } from "../simulator/errors.js";
import type { Ending, GameSpec, GameTree, Turn } from "../simulator/game-rules.js";
import type { Model, Problem } from "../simulator/problem.js";
import { type Choice, continuations, Replay } from "../simulator/replay.js";
import { finalForm, movesAfter } from "./inputs.js";

/** The turn that says that no request follows, where the policy still has to decide something then. */
export const END = "end";

/** A move by its place in the game's list, or the end. */
export type Step = number | typeof END;

/** A position is the way that leads to it. */
export interface Path<M extends Model = Model> {
  readonly turns: readonly Step[];
  readonly choices: readonly Choice<M>[];
  /** What the referee calls its state, if it has a name for it. */
  readonly state?: string;
  /** What comes of stopping: a result, further decisions, or nothing, as the input is not legal as it stands. */
  readonly stop?: { readonly admitted: M["written"][]; readonly solution: M["solution"] } | typeof END;
}

export const isAdversarysFoul = (error: unknown): boolean =>
  error instanceof Foul && error.culprit === "adversary";

/** The turns that a position's key begins with. */
export const turnsIn = (key: string): string => key.split(" ", 1)[0];

/** The rules of a game, for any problem that has `decisions`. They are found by replaying its real referee. */
export class ReplayedGame<M extends Model> implements GameTree<M, Path<M>> {
  readonly start: Path<M>;

  constructor(
    private readonly problem: Problem<M>,
    private readonly game: GameSpec<M>,
  ) {
    this.start = { turns: [], choices: [], stop: this.stopAfter(this.replay([], []), 0) };
  }

  /** The turns, and then the referee's state or the policy's choices. Certificates store this, so its form is fixed. */
  key({ turns, choices, state }: Path<M>): string {
    if (turns.length === 0) return "";
    return `${turns} ${state ?? choices.map((choice) => (typeof choice === "number" ? choice : "?"))}`;
  }

  turns({ turns, stop }: Path<M>): Step[] {
    const last = turns.at(-1);
    if (last === END) return [];
    const onward = movesAfter(this.problem, this.game, turns.length, this.game.moves[last ?? -1]);
    return stop === END ? [END, ...onward] : onward;
  }

  inOrder(position: Path<M>): Step[] {
    return this.turns(position).filter((turn) => turn === END || turn === position.turns.length);
  }

  replies(from: Path<M>, turn: Turn): Path<M>[] | undefined {
    const turns = [...from.turns, turn as Step];
    try {
      return Array.from(
        continuations(from.choices, (choices) => this.play(turns, choices)),
        ([choices, { state, stop }]) => ({ turns, choices, state, stop }),
      );
    } catch (error) {
      if (isAdversarysFoul(error)) return undefined;
      throw error;
    }
  }

  ending({ stop }: Path<M>): Ending<M> | undefined {
    if (stop === undefined || stop === END) return undefined;
    const input = finalForm(this.problem, this.game.setup, stop.admitted);
    return input && { ...input, solution: stop.solution };
  }

  /** The position to which these turns and choices lead. */
  at(turns: readonly Step[], choices: readonly Choice<M>[]): Path<M> {
    if (turns.length === 0) return this.start;
    const { state, stop } = this.play(turns, choices);
    return { turns, choices, state, stop };
  }

  private replay(turns: readonly Step[], choices: readonly Choice<M>[]): Replay<M> {
    const replay = new Replay(this.problem, this.game.setup, choices);
    replay.release(turns.filter((turn) => turn !== END).map((move) => this.game.moves[move]));
    return replay;
  }

  private play(
    turns: readonly Step[],
    choices: readonly Choice<M>[],
  ): Pick<Path<M>, "state" | "stop"> & { readonly widths: readonly number[] } {
    const replay = this.replay(turns, choices);
    if (turns.at(-1) === END) {
      const solution = replay.finish();
      return { widths: replay.widths, stop: { admitted: replay.admitted, solution } };
    }
    const widths = [...replay.widths];
    return { widths, state: replay.key(), stop: this.stopAfter(replay, widths.length) };
  }

  private stopAfter(replay: Replay<M>, decisions: number): Path<M>["stop"] {
    try {
      const solution = replay.finish();
      return replay.widths.length > decisions ? END : { admitted: replay.admitted, solution };
    } catch (error) {
      if (isAdversarysFoul(error)) return undefined;
      throw error;
    }
  }
}
