import type { Move } from "./adversary.js";
import type { Model } from "./problem.js";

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
}

/** The same without `play`, which is all that it takes to solve a game or to verify a certificate. */
export type GameTree<M extends Model, Position = unknown> = Omit<GameRules<M, Position>, "play">;

/** A model's own rules for `solve`. */
export interface GameSupport<M extends Model> {
  /** Whether the game's value is the policy's cost itself, rather than its ratio. */
  readonly isAbsolute?: boolean;
  /** The game that an instance file stands for, in a model whose setup says it all. */
  of?(setup: M["setup"]): Pick<GameSpec<M>, "moves" | "depth">;
  rules(spec: GameSpec<M>): GameRules<M>;
}
