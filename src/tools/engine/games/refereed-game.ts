import { continuations } from "../../../base/enumeration.js";
import { bestOf } from "../../../modelling/exhaustive.js";
import { picking, Replay } from "../../../modelling/games/replay.js";
import { isRefusal } from "../../../modelling/games/unlisted.js";
import { Foul } from "../../../simulator/errors.js";
import { Feed } from "../../../simulator/feed.js";
import type { Ending, GameRules, GameSpec, GameTree, Turn } from "../../../simulator/parts/game-rules.js";
import type { Model, Move, Problem, Referee } from "../../../simulator/problem.js";
import { scorePlayed } from "../../../simulator/values.js";
import { finalForm } from "./inputs.js";
import { isAdversarysFoul } from "./replayed-game.js";

/** A play on the real referee, with the position that hand-written rules take it to have reached. */
export interface Refereed {
  readonly position: unknown;
  readonly moves: readonly Move<Model>[];
  readonly choices: readonly number[];
}

interface Seated {
  pass(move: Move<Model>): unknown;
  readonly referee: Referee<Model>;
  readonly admitted: object[];
}

/** A game with the turns and the keys of hand-written rules, whose replies and endings are those of the real referee. */
export class RefereedGame implements GameTree<Model, Refereed> {
  readonly start: Refereed;

  constructor(
    private readonly problem: Problem,
    private readonly game: GameSpec,
    private readonly rules: GameRules<Model>,
    /** Told how many moves and decisions each play has, be it refused or not. Once it says no, no more plays are made. */
    private readonly onPlay: (length: number) => boolean,
  ) {
    this.start = { position: rules.start, moves: [], choices: [] };
  }

  key({ position }: Refereed): string {
    return this.rules.key(position);
  }

  turns({ position }: Refereed): readonly Turn[] {
    return this.rules.turns(position);
  }

  replies(from: Refereed, turn: Turn): Refereed[] | undefined {
    try {
      return this.everyWayOn(from, ({ pass }) => {
        const [moves, play] = [[...from.moves], this.rules.play(from.position, turn)];
        let next = play.next();
        for (; !next.done; next = play.next(pass(next.value))) moves.push(next.value);
        return { position: next.value, moves };
      }).map(([choices, reached]) => ({ ...reached, choices }));
    } catch (error) {
      if (isAdversarysFoul(error)) return undefined;
      throw error;
    }
  }

  /** If the policy still has something to decide, it does that as well as it can. */
  ending(from: Refereed): Ending<Model> | undefined {
    const { problem, game } = this;
    try {
      const endings = this.everyWayOn(from, ({ referee, admitted }) => {
        const [solution, input] = [referee.finish(), finalForm(problem, game.setup, admitted)];
        if (!input) throw new Foul("adversary", "the input is not legal");
        const instance = { problem: problem.id, setup: game.setup, ...input };
        return { ending: { ...input, solution }, value: scorePlayed(problem, instance, solution) };
      });
      return bestOf(
        problem.objective,
        endings.map(([, each]) => each),
      )?.ending;
    } catch (error) {
      if (isAdversarysFoul(error)) return undefined;
      throw error;
    }
  }

  /** What `goOn` makes of the play, for each way in which the policy can decide meanwhile. */
  private everyWayOn<T>(
    from: Refereed,
    goOn: (seated: Seated) => T,
  ): [choices: readonly number[], result: T][] {
    const { problem, game } = this;
    const attempt = (choices: readonly number[]): { widths: number[]; result?: T } => {
      if (!this.onPlay(Math.max(from.moves.length, choices.length) + 1)) return { widths: [] };
      const standIn = picking(problem, choices);
      const { widths } = standIn;
      const feed = Object.assign(new Feed(problem, "the rules", true), { setup: game.setup });
      try {
        const { referee, admitted } = new Replay(problem, game.setup, standIn);
        const pass = (move: Move<Model>): unknown => feed.pass(move, referee);
        for (const move of from.moves) pass(move);
        return { widths, result: goOn({ pass, referee, admitted }) };
      } catch (error) {
        // A decision that the referee refuses is no reply, whether or not it is listed.
        if (isRefusal(problem, error) || (error instanceof Foul && error.culprit === "policy"))
          return { widths };
        throw error;
      }
    };
    return [...continuations(from.choices, attempt)].flatMap(([choices, { result }]) =>
      result === undefined ? [] : [[choices, result]],
    );
  }
}
