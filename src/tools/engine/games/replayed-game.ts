import { continuations } from "../../../base/enumeration.js";
import { type Picked, picking, Replay } from "../../../modelling/games/replay.js";
import { isRefusal } from "../../../modelling/games/unlisted.js";
import { Foul } from "../../../simulator/errors.js";
import type { Ending, GameSpec, GameTree, Turn } from "../../../simulator/parts/game-rules.js";
import type { Model, Problem, Referee } from "../../../simulator/problem.js";
import { finalForm, movesAfter } from "./inputs.js";

/** The turn that says that no request follows, where the policy still has to decide something then. */
export const END = "end";

/** A move by its index in the game's list, or the end. */
export type ReplayedTurn = number | typeof END;

/** A position is the way that leads to it. */
export interface Path<M extends Model = Model> {
  readonly turns: readonly ReplayedTurn[];
  readonly choices: readonly Picked[];
  /** What the referee calls its state, if it has a name for it. */
  readonly state?: string;
  /** The same by a name that nobody has stated, where that is asked for. */
  readonly sureState?: string;
  /** What comes of stopping: a result, further decisions, or nothing, as the input is not legal as it stands. */
  readonly stop?: { readonly admitted: M["written"][]; readonly solution: M["solution"] } | typeof END;
}

interface ReplayedPlay<M extends Model> extends Omit<Path<M>, "turns" | "choices"> {
  readonly widths: readonly number[];
  readonly isRefused?: boolean;
}

const pathOf = <M extends Model>(
  turns: readonly ReplayedTurn[],
  choices: readonly Picked[],
  { state, sureState, stop }: ReplayedPlay<M>,
): Path<M> => ({ turns, choices, state, sureState, stop });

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
    private readonly sureKeyOf?: (referee: Referee<M>) => string | undefined,
  ) {
    this.start = { turns: [], choices: [], stop: this.stopAfter(new Replay(problem, game.setup), 0) };
  }

  /** The turns, and then the referee's state or the policy's choices. Certificates store this, so its form is fixed. */
  key({ turns, choices, state }: Path<M>): string {
    if (turns.length === 0) return "";
    return `${turns} ${state ?? choices.map((choice) => (typeof choice === "number" ? choice : "?"))}`;
  }

  turns({ turns, stop }: Path<M>): ReplayedTurn[] {
    const last = turns.at(-1);
    if (last === END) return [];
    const onward = movesAfter(this.problem, this.game, turns.length, this.game.moves[last ?? -1]);
    return stop === END ? [END, ...onward] : onward;
  }

  inOrder(position: Path<M>): ReplayedTurn[] {
    return this.turns(position).filter((turn) => turn === END || turn === position.turns.length);
  }

  replies(from: Path<M>, turn: Turn): Path<M>[] | undefined {
    const turns = [...from.turns, turn as ReplayedTurn];
    try {
      return [...continuations(from.choices, (choices) => this.play(turns, choices))].flatMap(
        ([choices, { isRefused, ...rest }]) => (isRefused ? [] : [pathOf(turns, choices, rest)]),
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

  /** Whether an error only shows that a decision beyond the problem's own list is not legal. */
  isRefusal(error: unknown): boolean {
    return isRefusal(this.problem, error);
  }

  /** The position to which these turns and choices lead. */
  at(turns: readonly ReplayedTurn[], choices: readonly Picked[]): Path<M> {
    if (turns.length === 0) return this.start;
    return pathOf(turns, choices, this.play(turns, choices));
  }

  private play(turns: readonly ReplayedTurn[], choices: readonly Picked[]): ReplayedPlay<M> {
    const replay = new Replay(this.problem, this.game.setup, picking(this.problem, choices));
    try {
      replay.release(turns.filter((turn) => turn !== END).map((move) => this.game.moves[move]));
      if (turns.at(-1) === END) {
        const solution = replay.finish();
        return { widths: replay.widths, stop: { admitted: replay.admitted, solution } };
      }
      const [widths, state] = [[...replay.widths], replay.key()];
      const sureState = this.sureKeyOf?.(replay.referee);
      return { widths, state, sureState, stop: this.stopAfter(replay, widths.length) };
    } catch (error) {
      if (this.isRefusal(error)) return { widths: replay.widths, isRefused: true };
      throw error;
    }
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
