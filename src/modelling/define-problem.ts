import { InputError, show } from "../simulator/errors.js";
import type { Disclosure } from "../simulator/parts/disclosure.js";
import type { GameSupport } from "../simulator/parts/game-rules.js";
import type { OriginRules } from "../simulator/parts/origin.js";
import type { Model, Problem } from "../simulator/problem.js";
import { expectParts, partsOf } from "../simulator/suggest.js";
import { bestOfAllDecisions } from "./exhaustive.js";

/** A problem as it is written. One that has `decisions` may leave out `optimum`. */
export type ProblemDefinition<M extends Model> = Omit<Problem<M>, "optimum"> &
  Partial<Pick<Problem<M>, "optimum">>;

const PARTS = partsOf<Problem>({
  id: true,
  summary: true,
  description: true,
  objective: true,
  setup: true,
  request: true,
  mostToSet: true,
  inputFields: true,
  validate: true,
  lateFields: true,
  time: true,
  prepare: true,
  reorder: true,
  isOrderFree: true,
  referee: true,
  check: true,
  optimum: true,
  scale: true,
  rounding: true,
  origin: true,
  augmented: true,
  doubt: true,
  shortfall: true,
  measures: true,
  words: true,
  picture: true,
  decisions: true,
  anyPolicy: true,
  sight: true,
  disclosure: true,
  mutations: true,
  game: true,
  formats: true,
  fromTable: true,
});
const GAME_PARTS = partsOf<GameSupport<Model>>({ isAbsolute: true, of: true, rules: true, onward: true });
const DISCLOSURE_PARTS = partsOf<Disclosure<Model>>({ revealedAt: true, alter: true, isSecret: true });
const ORIGIN_PARTS = partsOf<OriginRules<Model>>({
  reading: true,
  readingsIn: true,
  shortest: true,
  setup: true,
  request: true,
  decision: true,
  solution: true,
});

/** The checker for which each set of rules was written. */
const checkers = new WeakMap<object, unknown>();

/**
 * Defines an online problem by its schemas, its referee, its checker and its solver. Where each request gets one decision,
 * `defineStepProblem` is shorter. With `decisions`, its games can be solved, and `optimum` may be left out: every sequence
 * of decisions is then tried, which is refused for all but tiny inputs.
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
 *   summary: "Hire one candidate, on the spot",
 *   objective: "max",
 *   setup: z.strictObject({}),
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
 *   decisions: () => [true, false],
 *   check: ({ requests }, hired) => requests[hired]?.worth ?? 0,
 * });
 */
export function defineProblem<M extends Model>(problem: ProblemDefinition<M>): Problem<M> {
  expectParts("a problem", problem, PARTS);
  expectParts("a problem's game", problem.game, GAME_PARTS);
  expectParts("a problem's origin", problem.origin, ORIGIN_PARTS);
  if (typeof problem.disclosure === "object")
    expectParts("a problem's disclosure", problem.disclosure, DISCLOSURE_PARTS);
  const { origin, check, optimum = bestOfAllDecisions } = problem;
  if (!problem.optimum && (!problem.decisions || problem.augmented))
    throw new InputError(
      `the problem ${show(problem.id)} needs an optimum, ${problem.augmented ? "as its policies have more power than that" : "or decisions from which to find one"}`,
    );
  if (origin && !checkers.has(origin)) checkers.set(origin, check);
  // A copy of a problem with another objective may well depend on the origin.
  const isInherited = origin && checkers.get(origin) !== check;
  return Object.freeze({ ...problem, optimum, ...(isInherited && { origin: undefined }) });
}
