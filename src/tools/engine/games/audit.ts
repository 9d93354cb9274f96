// Hand-written rules, keys and lists of decisions say again what the referee does. An audit plays a game by both, side by side.
import { nearlyEqual } from "../../../base/numbers/rounding.js";
import { offersResponses } from "../../../modelling/games/choices.js";
import { isRefusal, wideningOf } from "../../../modelling/games/unlisted.js";
import { InputError, show } from "../../../simulator/errors.js";
import type { Ending, GameSpec, GameTree, Turn } from "../../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../../simulator/problem.js";
import { createRandom } from "../../../simulator/random.js";
import { scorePlayed } from "../../../simulator/values.js";
import { sureKeyOf, withEveryDecision } from "./plain.js";
import { RefereedGame } from "./refereed-game.js";
import { type Path, ReplayedGame } from "./replayed-game.js";

/** Whether every play was compared, or only some, as they are too many. */
export type Compared = "every play" | "samples";

/** The moves that an audit has the referee take; and those that a thorough one may spend on reaching every position. */
export const [AUDITED_MOVES, THOROUGH_MOVES] = [100_000, 2_000_000];

/** What is to be compared. The positions are those of the stated rules. */
export interface Route {
  /**
   * Whose proof it is. The adversary's must answer every reply that the referee allows, and the referee must allow every reply
   * that the policy's makes.
   */
  readonly side: "adversary" | "policy" | "both";
  turnsAt(position: unknown): readonly Turn[];
  /** The one reply of a policy. Without this, all are followed. */
  replyTo?(position: unknown, turn: Turn, replies: readonly unknown[]): unknown;
  /** Whether a play that the rules lack does no harm. `real` is the referee's game, of which `play` is a position. */
  excuses?(real: ReplayedGame<Model>, play: Path): boolean;
  /** Whether stopping counts here. By default it does wherever the rules allow it. */
  stopsAt?(position: unknown): boolean;
  /** What is wrong with stopping, given the referee's own ending and its value. */
  atStop?(position: unknown, real: Ending<Model>, value: number, stated: Ending<Model>): string | undefined;
}

/** The stated rules and the referee differ, or it cannot be told that they do not. */
export class Mismatch extends InputError {}

export const misled = ({ id }: Problem, key: string, what: string): Mismatch =>
  new Mismatch(`a key or a shortcut in the games of ${id} is wrong: in the position "${key}", ${what}`);

/** A position by the stated rules, and a play on the referee that has its key. */
interface PairedPosition {
  readonly stated: unknown;
  readonly real: unknown;
  readonly depth: number;
}

export class Audit {
  private readonly widened: Problem;
  private readonly real: GameTree<Model>;
  /** The first position with each key, which a search takes for all. */
  private readonly firsts = new Map<string, unknown>();
  private left = 0;

  constructor(
    private readonly problem: Problem,
    private readonly game: GameSpec,
    private readonly stated: GameTree<Model>,
    private readonly route: Route,
    /** Whether `stated` are the problem's hand-written rules. Otherwise they have the keys of a `ReplayedGame`. */
    private readonly isHandWritten = problem.game !== undefined,
  ) {
    this.widened = withEveryDecision(problem, game.setup, game.moves.slice(0, 1));
    this.real =
      isHandWritten && problem.game
        ? new RefereedGame(this.widened, game, problem.game.rules(game), (length) => this.spend(length))
        : new ReplayedGame(this.widened, game, (referee) => sureKeyOf(problem, referee));
  }

  /**
   * Compares every play if that takes few enough moves. Otherwise it compares one play to each position, as far as it gets, and
   * then random plays. It throws a `Mismatch`.
   */
  run(isThorough = false, moves = AUDITED_MOVES): Compared {
    const start = { stated: this.stated.start, real: this.real.start, depth: 0 };
    if (this.within(moves / 2, () => this.visitAll(start, ({ real }) => this.sureNameOf(real))))
      return "every play";
    this.within(isThorough ? THOROUGH_MOVES : moves / 4, () =>
      this.visitAll(start, ({ real }) => this.real.key(real)),
    );
    const random = createRandom(0, "audit");
    this.within(moves / 4, () => {
      while (!this.isSpent)
        for (let pair: PairedPosition | undefined = start; pair; ) pair = random.pick(this.compare(pair));
    });
    return "samples";
  }

  /** Whether the work has ended before the moves did. */
  private within(moves: number, work: () => void): boolean {
    this.left = moves;
    work();
    return !this.isSpent;
  }

  /** From then on the referee's plays are incomplete, and nothing follows from them. */
  private get isSpent(): boolean {
    return this.left < 0;
  }

  private spend(moves: number): boolean {
    this.left -= moves;
    return !this.isSpent;
  }

  /** A refereed game counts its own plays, as one turn may hold any number of decisions. */
  private spendOnReplays(moves: number): void {
    this.spend(this.real instanceof RefereedGame ? 1 : moves);
  }

  private sureNameOf(real: unknown): string | undefined {
    const { turns, sureState } = real as Partial<Path>;
    return sureState === undefined ? undefined : `${turns} ${sureState}`;
  }

  /** Of the pairs that have a name, only the first with each is visited. */
  private visitAll(start: PairedPosition, nameOf: (pair: PairedPosition) => string | undefined): void {
    const [open, seen] = [[start], new Set<string>()];
    for (let pair = open.pop(); pair && !this.isSpent; pair = open.pop()) {
      const name = nameOf(pair);
      if (name !== undefined && seen.size === seen.add(name).size) continue;
      for (const next of this.compare(pair)) open.push(next);
    }
  }

  /** Compares stopping and each turn, and returns where those lead. */
  private compare(pair: PairedPosition): PairedPosition[] {
    this.spendOnReplays(pair.depth + 1);
    if (this.route.stopsAt?.(pair.stated) ?? true) this.compareStop(pair);
    return this.route.turnsAt(pair.stated).flatMap((turn) => this.compareTurn(pair, turn));
  }

  private compareStop(pair: PairedPosition): void {
    const stated = this.stated.ending(pair.stated);
    if (!stated) return;
    const real = this.real.ending(pair.real);
    if (this.isSpent) return;
    if (!real) throw this.mismatch(pair, "the referee does not let the adversary stop");
    let value: number;
    try {
      value = this.valueOf(real);
    } catch (error) {
      if (isRefusal(this.widened, error)) return;
      throw error;
    }
    const expected = this.valueOf(stated);
    if (!nearlyEqual(expected, value))
      throw this.mismatch(pair, `a real play has the value ${value}, and not ${expected}`);
    const fault = this.route.atStop?.(pair.stated, real, value, stated);
    if (fault !== undefined) throw this.mismatch(pair, fault);
  }

  private compareTurn(pair: PairedPosition, turn: Turn): PairedPosition[] {
    const { route } = this;
    const replies = this.stated.replies(pair.stated, turn);
    const plays = this.realReplies(pair.real, turn, pair.depth);
    if (this.isSpent) return [];
    const after = `after the turn ${show(turn)}`;
    if (!replies && !(route.side !== "adversary" && plays?.some((play) => this.real.ending(play)))) return [];
    if (!replies)
      throw this.mismatch(pair, `the referee takes the turn ${show(turn)}, which is said to be illegal`);
    if (!plays) throw this.mismatch(pair, `the referee refuses the turn ${show(turn)}`);
    if (plays.length === 0) {
      const advice = offersResponses(this.problem) ? "" : "; give the problem decisions, or an anyPolicy";
      throw this.mismatch(pair, `${after} no decision was found that the referee takes${advice}`);
    }

    const wanted = route.replyTo ? [route.replyTo(pair.stated, turn, replies)] : replies;
    const byKey = new Map(wanted.map((reply) => [this.stated.key(reply), reply]));
    const [next, reached]: [PairedPosition[], Set<string>] = [[], new Set()];
    for (const real of plays) {
      const key = this.real.key(real);
      reached.add(key);
      if (!this.firsts.has(key) && byKey.has(key)) this.firsts.set(key, byKey.get(key));
      if (byKey.has(key)) next.push({ stated: this.firsts.get(key), real, depth: pair.depth + 1 });
      else if (!this.isExcused(real, pair.depth) && !this.isSpent)
        throw this.mismatch(pair, `${after} the referee lets a policy reach "${key}", which is left out`);
    }
    const lacking = [...byKey.keys()].find((key) => !reached.has(key));
    if (lacking !== undefined && route.side !== "adversary")
      throw this.mismatch(pair, `${after} no decision that the referee takes leads to "${lacking}"`);
    return next;
  }

  private realReplies(real: unknown, turn: Turn, depth: number): readonly unknown[] | undefined {
    if (this.isSpent) return undefined;
    const plays = this.real.replies(real, turn);
    // The decisions that the referee has refused were played too.
    this.spendOnReplays((depth + 1) * ((plays?.length ?? 0) + (this.widened === this.problem ? 0 : 4)));
    return plays;
  }

  private isExcused(play: unknown, depth: number): boolean {
    const { real, route } = this;
    if (route.side === "policy") return true;
    if (!(real instanceof ReplayedGame) || !route.excuses || wideningOf(this.widened)?.isOpenEnded)
      return false;
    const metered: ReplayedGame<Model> = Object.create(real);
    metered.replies = (from, turn) => this.realReplies(from, turn, depth) as Path[] | undefined;
    return route.excuses(metered, play as Path);
  }

  private valueOf({ setup = this.game.setup, requests, solution }: Ending<Model>): number {
    return scorePlayed(this.problem, { problem: this.problem.id, setup, requests }, solution);
  }

  private mismatch({ stated }: PairedPosition, what: string): Mismatch {
    const advice = this.isHandWritten
      ? "; its hand-written rules must be those of its referee, and a copy of a problem that changes the referee needs game: undefined"
      : "; look at its key, holds, isOrderFree and decisions";
    return misled(this.problem, this.stated.key(stated), what + advice);
  }
}
