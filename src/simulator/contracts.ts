// The types that a model, its referee and its solver have in common with every run.

/** The types of one model, bundled so that everything else takes a single type parameter. */
export interface Model {
  /** What is fixed before the first request. */
  setup: object;
  /** A request as an instance holds it. */
  request: object;
  /** A request as files and adversaries may write it: the same type, or a looser one. */
  written: object;
  /** What the policy is shown when it must decide. */
  view: unknown;
  decision: unknown;
  /** What an adaptive adversary is shown after each move. */
  feedback: unknown;
  /** What an adaptive adversary may wait for, with `yield { until }`. */
  until: unknown;
  /** What an adaptive adversary may settle late, with `yield { reveal }`. */
  secret: unknown;
  solution: unknown;
}

/** A validated input, in the order in which it is played. */
export interface Instance<M extends Model = Model> {
  readonly problem: string;
  readonly name?: string;
  readonly setup: M["setup"];
  readonly requests: readonly M["request"][];
}

/** A running policy. It has a method's type so that generic code can hold the policies of any model. */
export type Decide<M extends Model> = { decide(view: M["view"]): M["decision"] }["decide"];

/** A request, a wait, or the settling of something that was left open. */
export type Move<M extends Model> = M["written"] | { until: M["until"] } | { reveal: M["secret"] };

/** The policy has made a legal decision. */
export interface DecisionEvent<M extends Model = Model> {
  readonly type: "decision";
  /** Counts the decisions, from 1. */
  readonly step: number;
  /** The time or slot, in a model that has one. */
  readonly time: number | undefined;
  readonly decision: M["decision"];
}

/** What a run offers its referee. */
export interface Table<M extends Model> {
  readonly setup: M["setup"];
  /** How many requests will come, where the input is fixed. It is for making room, and nothing that a policy may learn. */
  readonly expected?: number;
  /** Starts the policy afresh, on its own random stream. It is told `setup` and nothing else. */
  startPolicy(setup: M["setup"]): Decide<M>;
  /** Enters a request into the instance, once all of it is settled. */
  admit(request: M["written"]): void;
  /** Publishes a decision that the referee has found legal. */
  announce(decision: M["decision"], time?: number): void;
}

/** Applies the rules to one run. It throws a `Foul` at a player who breaks one. */
export interface Referee<M extends Model> {
  /** Takes a request that has passed the schema and `validate`. */
  release(request: M["written"]): M["feedback"];
  wait?(until: M["until"]): M["feedback"];
  reveal?(secret: M["secret"]): M["feedback"];
  /** No more requests come: plays to the end and returns what the policy did. */
  finish(): M["solution"];
  /** The simulated time that the run has reached, for its events. By default it is that of the latest request or decision. */
  now?(): number;
  /**
   * The state of the run as text. Two runs on the same requests may have the same key only if the same decisions are
   * open to both from now on, and lead to the same values. `solve` then looks at one of them.
   */
  key?(): string;
}

/** What a solver may spend, and what is known already. */
export interface Budget {
  /** Whether the time is up. Work that takes near-linear time need not ask. */
  expired(): boolean;
  secondsLeft(): number;
  /** The value of a feasible solution that the caller holds. Proving it optimal is enough. */
  readonly incumbent?: number;
}

/** Leaves a solver only its cheap steps, whose result does not depend on the machine's speed. */
export const NO_TIME: Budget = { expired: () => true, secondsLeft: () => 0 };

/** A solver's answer: its best solution, and the bound that it has proved. */
export interface Solved<M extends Model> {
  /** The best solution found. The checker scores it. */
  readonly solution: M["solution"];
  /** A proved bound: no solution is better than this. */
  readonly bound: number;
  readonly method: string;
  /** Whether the solver stopped short of proving its solution best. No allowance for rounding then closes the gap. */
  readonly unfinished?: boolean;
}

/** A number that is known to lie between two ends. It is exact where they are equal. */
export interface Interval {
  readonly lower: number;
  readonly upper: number;
}
