import type { z } from "zod";
import type { Budget, Instance, Model, Referee, Solved, Table } from "./contracts.js";
import type { AutomataSupport } from "./parts/automata.js";
import type { AnyDecide, Chooser } from "./parts/chooser.js";
import type { Disclosure } from "./parts/disclosure.js";
import type { Draft, Format, TextFile } from "./parts/format.js";
import type { GameSupport } from "./parts/game-rules.js";
import type { Mutations } from "./parts/mutations.js";
import type { OriginRules } from "./parts/origin.js";
import type { Picture } from "./parts/picture.js";
import type { PredictionRules } from "./parts/predictions.js";
import type { Words } from "./parts/words.js";

export * from "./contracts.js";

/** What every problem has. */
export interface ProblemCore<M extends Model> {
  /** Its name in files and results. */
  readonly id: string;
  /** Whether a value is a cost or a profit. */
  readonly objective: "min" | "max";
  /** The schema of a request. */
  readonly request: z.ZodType<M["written"]>;
  /** Applies the rules to one run. */
  referee(table: Table<M>): Referee<M>;
  /** The value of a solution, from the instance alone. It throws `Infeasible` for a bad one. */
  check(instance: Instance<M>, solution: M["solution"], side: "online" | "offline"): number;
}

/** What a problem has too, though its definition may leave it to a default. */
export interface ProblemDefaults<M extends Model> {
  /** One line for `hindsight list`. */
  readonly summary: string;
  /** The schema of what is fixed before the first request. By default nothing is. */
  readonly setup: z.ZodType<M["setup"]>;
  /** The best offline solution that can be found within the budget, and a proved bound. By default every sequence of `decisions` is tried. */
  optimum(instance: Instance<M>, budget: Budget): Solved<M> | Promise<Solved<M>>;
}

/** Which inputs there are, and how they are read and searched. */
export interface InputParts<M extends Model> {
  /** The rule that a well-formed request breaks under this setup, if any. */
  validate?(request: M["written"], setup: M["setup"]): string | undefined;
  /** Brings a whole input into its final form. It may throw an `InstanceError`. */
  prepare?(
    setup: M["setup"],
    requests: readonly M["written"][],
    warn: (message: string) => void,
  ): Pick<Instance<M>, "setup" | "requests">;
  /** The fields that an adaptive adversary may leave open, and an instance may not. */
  readonly lateFields?: readonly string[];
  /** The requests in another order, where they name each other by their indexes. `order` lists the old indexes. */
  reorder?(requests: readonly M["request"][], order: readonly number[]): M["request"][];
  /** Whether the optimum is the same in every order of the requests. Searches and games then find it once for all orders. */
  readonly isOrderFree?: boolean;
  /** The most that `--set` may give a field of the setup, where more would keep adversaries busy for ever. */
  readonly mostToSet?: Readonly<Record<string, number>>;
  /** Fields of the setup that only say how requests are made, from a log or by a workload. To set one where nothing reads it gives a warning. */
  readonly inputFields?: readonly string[];
  /** How `search` changes an input. By default that follows from the request's schema. */
  readonly mutations?: Mutations<M>;
  /** The model's own file formats. JSON and CSV need none. */
  readonly formats?: readonly Format[];
  /** The fields of the setup that tell of the whole input. `prepare` fills them in, so an adversary that is not drawn first must set them. */
  readonly announced?: readonly string[];
  /** The ids of the problems of which this is a variant. Their players and their instances are accepted too. */
  readonly variantOf?: readonly string[];
  /** Makes an instance of a table's rows, where those say less than requests do. */
  fromTable?(rows: Draft, file: TextFile): Draft;
}

/** When things happen, and when a policy may know of them. */
export interface TimeParts<M extends Model> {
  /** When a request arrives. Instances are sorted by it, and no adversary may go back in it. */
  arrival?(request: M["written"]): number;
  /** For a model whose values do not depend on where time starts. */
  readonly origin?: OriginRules<M>;
  /** When a policy may learn of a request, if not on its arrival: with lookahead, say, or where a size shows late. */
  readonly disclosure?: Disclosure<M> | "at the start";
}

/** How far values can be compared with each other. */
export interface ValueParts<M extends Model> {
  /** Whether the policy had more power than the optimum has, so that it may beat it. */
  augmented?(instance: Instance<M>, solution: M["solution"]): boolean;
  /** What the field `prediction` of a request is about. `withPredictions` sets it. */
  readonly predictions?: PredictionRules<M>;
  /** The fields of the setup that concern the policy alone, so that `--offline-set` refuses them. */
  readonly policyFields?: readonly string[];
  /** For a value that is a sum of differences of large numbers: the sum of those, on which rounding acts. */
  scale?(instance: Instance<M>): number;
  /**
   * The most by which rounding can set two ways of adding up one solution's value apart. It excuses a finished solver's
   * bound, and a solution beyond a bound. Unlike `scale`, it moves no ratio and narrows no open interval.
   */
  rounding?(instance: Instance<M>): number;
  /**
   * Where scoring a solution is itself hard, `check` gives a proved upper bound on its cost. This is the factor by which
   * that may be too high, and by which the run's interval is widened.
   */
  doubt?(instance: Instance<M>, solution: M["solution"]): number;
  /** Where `check` may give a policy's cost too low: by how much at most. The upper end of the ratio allows for it. */
  shortfall?(instance: Instance<M>, solution: M["solution"]): number;
}

/** What lets `refute`, `solve`, `prove` and `verify` play every policy. */
export interface GameParts<M extends Model> {
  /**
   * The legal decisions for a view, which is all that those tools need. Of decisions that differ only in the
   * names of machines or bins, one is enough; every other one must be there. Listing good ones first makes solving faster.
   */
  decisions?(view: M["view"], setup: M["setup"]): readonly M["decision"][];
  /**
   * For `refute`, where `decisions` cannot list them: a policy that can do anything legal, and takes every choice from `choose`.
   * On its default choices it must finish any input. A play in which it breaks a rule is passed over.
   */
  anyPolicy?(setup: M["setup"], choose: Chooser): AnyDecide<M>;
  /** All that a view tells, as plain data. It is needed only for a view with methods, to find the best response to a distribution. */
  observation?(view: M["view"]): unknown;
  /**
   * The rules of the problem's finite games, written out by hand: positions, turns, replies and endings. `solve` prefers
   * them to `decisions`, as they can merge more positions, and can give the adversary waits and secrets.
   */
  readonly game?: GameSupport<M>;
  /** The rules over a finite alphabet, for `prove`; or a clause that says why there are none. A step problem gets them by itself. */
  readonly automata?: AutomataSupport<M> | string;
}

/** How runs are told and drawn. */
export interface PresentationParts<M extends Model> {
  /** The problem in about two sentences, for a reader of a report who does not know it. */
  readonly description?: string;
  /** The names under which the problem is usually looked for. A report's filter knows them. */
  readonly knownAs?: readonly string[];
  /** The fields of a request that a policy is not shown when it arrives. A report hides them from a reader who plays. */
  readonly hiddenFields?: readonly string[];
  /** The model's own words for the steps of a run, in transcripts and reports. This is called for each run. */
  words?(setup: M["setup"]): Words<M>;
  /** A solution in one of the kinds of picture that the report can draw. On the offline side, `played` is the policy's. */
  picture?(
    instance: Instance<M>,
    solution: M["solution"],
    side: "online" | "offline",
    played?: M["solution"],
  ): Picture;
  /** Figures about the policy's solution to report beside its value. */
  measures?(instance: Instance<M>, solution: M["solution"]): Record<string, number>;
}

/** What `defineProblem` returns. The parts of all groups stand side by side in it, so that a copy can replace any one of them. */
export interface Problem<M extends Model = Model>
  extends ProblemCore<M>,
    ProblemDefaults<M>,
    InputParts<M>,
    Omit<TimeParts<M>, "arrival">,
    ValueParts<M>,
    Omit<GameParts<M>, "observation">,
    PresentationParts<M> {
  /** The `arrival` of the definition. */
  readonly time?: TimeParts<M>["arrival"];
  /** The `observation` of the definition. */
  readonly sight?: GameParts<M>["observation"];
}
