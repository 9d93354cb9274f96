import { z } from "zod";
import { InputError, show } from "../simulator/errors.js";
import type {
  GameParts,
  InputParts,
  Model,
  PresentationParts,
  Problem,
  ProblemCore,
  ProblemDefaults,
  TimeParts,
  ValueParts,
} from "../simulator/problem.js";
import { expectParts } from "../simulator/suggest.js";
import { bestOfAllDecisions } from "./exhaustive.js";

interface Groups<M extends Model> {
  readonly input?: InputParts<M>;
  /** A function alone is the `arrival`. */
  readonly time?: TimeParts<M> | TimeParts<M>["arrival"];
  readonly values?: ValueParts<M>;
  readonly games?: GameParts<M>;
  readonly presentation?: PresentationParts<M>;
}

/** A problem as it is written. A part may also stand outside its group, as it does in a problem that is spread into another. */
export interface ProblemDefinition<M extends Model>
  extends ProblemCore<M>,
    Partial<ProblemDefaults<M>>,
    Groups<M>,
    Omit<Problem<M>, keyof ProblemCore<M> | keyof ProblemDefaults<M> | "time"> {}

const GROUPS: Record<keyof Groups<Model>, string[]> = {
  input:
    "validate prepare lateFields reorder isOrderFree mostToSet inputFields mutations formats fromTable announced variantOf".split(
      " ",
    ),
  time: ["arrival", "origin", "disclosure"],
  values: ["augmented", "predictions", "policyFields", "scale", "rounding", "doubt", "shortfall"],
  games: ["decisions", "anyPolicy", "observation", "game", "automata"],
  presentation: ["description", "knownAs", "hiddenFields", "words", "picture", "measures"],
};

const flatName = (part: string): string => ({ arrival: "time", observation: "sight" })[part] ?? part;

const PARTS = new Set([
  ..."id objective request referee check summary setup optimum".split(" "),
  ...Object.entries(GROUPS).flat(2).map(flatName),
]);

/** Takes the parts out of their groups. One in a group replaces one that stands outside. */
function flattened<M extends Model>(definition: ProblemDefinition<M>): Partial<Problem<M>> & ProblemCore<M> {
  expectParts("a problem", definition, [...PARTS]);
  const entries = Object.entries(definition);
  const isGroup = ([name, value]: [string, unknown]): boolean =>
    name in GROUPS && !(name === "time" && typeof value !== "object");
  const grouped = entries.filter(isGroup).flatMap(([name, group = {}]) => {
    if (Object(group) !== group || typeof group === "function")
      throw new InputError(`a problem's ${name} must be an object, got ${show(group)}`);
    expectParts(`a problem's ${name}`, group, GROUPS[name as keyof typeof GROUPS]);
    return Object.entries(group).map(([part, value]) => [flatName(part), value]);
  });
  return Object.fromEntries([...entries.filter((entry) => !isGroup(entry)), ...grouped]);
}

const GAME_PARTS = ["isAbsolute", "of", "rules", "onward"];
const DISCLOSURE_PARTS = ["revealedAt", "alter", "isSecret"];
const ORIGIN_PARTS = ["reading", "readingsIn", "shortest", "setup", "request", "decision", "solution"];

/** The checker for which each set of rules was written. */
const checkers = new WeakMap<object, unknown>();

/**
 * Defines an online problem by five things: its id, its objective, the schema of a request, its referee and its checker. It also
 * needs an `optimum`, or `games.decisions`, every sequence of which is then tried on tiny inputs. All else is optional, in the groups
 * `input`, `time`, `values`, `games` and `presentation`. Where each request gets one decision, `defineStepProblem` is shorter.
 *
 * @example
 * interface Hiring extends Model {
 *   request: { worth: number };
 *   written: { worth: number };
 *   view: number;
 *   decision: boolean;
 *   solution: number;
 * }
 *
 * const hiring = defineProblem<Hiring>({
 *   id: "hiring",
 *   objective: "max",
 *   request: z.strictObject({ worth: z.number().positive() }),
 *   referee(table) {
 *     const decide = table.startPolicy(table.setup);
 *     let [seen, hired] = [0, -1];
 *     return {
 *       release(candidate) {
 *         table.admit(candidate);
 *         if (hired >= 0) return;
 *         const hires = decide(candidate.worth);
 *         if (typeof hires !== "boolean") throw new Foul("policy", "a decision must be true or false");
 *         table.announce(hires);
 *         [seen, hired] = [seen + 1, hires ? seen : -1];
 *       },
 *       finish: () => hired,
 *     };
 *   },
 *   check: ({ requests }, hired) => requests[hired]?.worth ?? 0,
 *   games: { decisions: () => [true, false] },
 * });
 */
export function defineProblem<M extends Model>(definition: ProblemDefinition<M>): Problem<M> {
  const problem = flattened(definition);
  expectParts("a problem's game", problem.game, GAME_PARTS);
  expectParts("a problem's origin", problem.origin, ORIGIN_PARTS);
  if (typeof problem.disclosure === "object")
    expectParts("a problem's disclosure", problem.disclosure, DISCLOSURE_PARTS);
  const { origin, check, summary = "", setup = z.strictObject({}), optimum = bestOfAllDecisions } = problem;
  if (!problem.optimum && (!problem.decisions || problem.augmented))
    throw new InputError(
      `the problem ${show(problem.id)} needs an optimum, ${problem.augmented ? "as its policies have more power than that" : "or decisions from which to find one"}`,
    );
  if (origin && !checkers.has(origin)) checkers.set(origin, check);
  // A copy of a problem with another objective may well depend on the origin.
  const isInherited = origin && checkers.get(origin) !== check;
  return Object.freeze({ ...problem, summary, setup, optimum, ...(isInherited && { origin: undefined }) });
}
