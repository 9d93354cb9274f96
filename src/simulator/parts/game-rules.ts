import type { Decide, Model, Move } from "../contracts.js";

/** A finite game: the adversary may use each of `moves` any number of times, and `depth` requests in all. */
export interface GameSpec<M extends Model = Model> {
  readonly problem: string;
  readonly setup: M["setup"];
  readonly moves: readonly M["request"][];
  readonly depth: number;
}

/** A turn of the adversary, as JSON. It means the same in all positions that have the same key. */
export type Turn = unknown;

/** An input that is over, with what the policy made of it. Positions with the same key give the same requests. */
export interface Ending<M extends Model> {
  /** The setup, where preparing the input has changed the game's. */
  readonly setup?: M["setup"];
  readonly requests: readonly M["request"][];
  readonly solution: M["solution"];
}

/**
 * What a model knows that makes a game quicker to solve. Only the search uses it: `verify` never does, so a mistake here
 * cannot get a false certificate accepted.
 */
export interface Shortcuts<Position> {
  /** Like the key, but quicker or coarser: equal only where the same turns force the same. A number must be a safe integer. */
  id?(position: Position): number | string;
  /** The policy's cost or profit if the adversary stops, without the checker. Undefined where it cannot stop. */
  value?(position: Position): number | undefined;
  /** Equal only where the inputs so far have the same optimum. It spares `value` the ending. */
  input?(position: Position): number | string;
  /** True only if some policy is sure to keep the game to this ratio from here on, stopping here included. */
  holds?(position: Position, ratio: number): boolean;
  /** The turns to try for more than this ratio, the best first. If any turn gets more, one of these must. */
  turns?(position: Position, ratio: number): Iterable<Turn>;
  /** For a bound: shortcuts that leave the adversary fewer turns, the narrowest first. A win with any counts, and a loss shows nothing. */
  readonly narrower?: readonly Shortcuts<Position>[];
}

/** The rules of one game. The solver and the verifier share these, and nothing else. */
export interface GameRules<M extends Model, Position = unknown> {
  readonly start: Position;
  /** Equal for positions that differ only in names or order. Certificates store keys, so their form is fixed. */
  key(position: Position): string;
  turns(position: Position): readonly Turn[];
  /**
   * Where each legal decision leads, at least one for each key. Listing good ones first makes solving faster.
   * Undefined if the turn proves to be illegal here.
   */
  replies(position: Position, turn: Turn): readonly Position[] | undefined;
  /** Undefined where the adversary cannot stop. */
  ending(position: Position): Ending<M> | undefined;
  /** Takes a turn against a real referee, and returns where the policy's decision leads. */
  play(position: Position, turn: Turn): Generator<Move<M>, Position, M["feedback"]>;
  /**
   * The other side of `play`, for a saved policy: it reads the turns off the views, and makes the decisions that lead where
   * `reply` says. Without it, a policy is saved input by input, which takes far more room.
   */
  respond?(reply: (position: Position, turn: Turn) => Position, setup: M["setup"]): Decide<M>;
  /** Whether `respond` can play under a setup other than the game's. */
  suits?(setup: M["setup"]): boolean;
  /** Those of the turns that send the moves once each, in their order. With it, `search --all-policies` can try long inputs. */
  inOrder?(position: Position): readonly Turn[];
  readonly shortcuts?: Shortcuts<Position>;
}

/** The same without `play`, which is all that it takes to solve a game or to verify a certificate. */
export type GameTree<M extends Model, Position = unknown> = Omit<GameRules<M, Position>, "play">;

/** A model's own rules for `solve`. */
export interface GameSupport<M extends Model> {
  /** Whether the game's value is the policy's cost itself, rather than its ratio. */
  readonly isAbsolute?: boolean;
  /** The game that a setup stands for, in a model whose setup says it all. */
  of?(setup: M["setup"]): Pick<GameSpec<M>, "moves" | "depth">;
  rules(spec: GameSpec<M>): GameRules<M>;
  /** The requests with which an input of the game can go on, if it is fixed in advance. By default they are the moves. */
  onward?(spec: GameSpec<M>, requests: readonly M["request"][]): readonly M["request"][];
}
