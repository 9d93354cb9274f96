// A problem without what it says to save work: its key, and a list of decisions that leaves some out.

import { isDeepStrictEqual } from "node:util";
import { continuations } from "../../../base/enumeration.js";
import { listDecisions, offersResponses } from "../../../modelling/games/choices.js";
import { picking, Replay } from "../../../modelling/games/replay.js";
import {
  asWidened,
  judgesDecisions,
  type Unlisted,
  unlistedBeside,
} from "../../../modelling/games/unlisted.js";
import {
  isStepProblem,
  refereeRulesOf,
  type StepReferee,
  stepRulesOf,
} from "../../../modelling/step-rules.js";
import type { Chooser } from "../../../simulator/parts/chooser.js";
import type { Model, Problem, Referee, Table } from "../../../simulator/problem.js";

/** Whether the referee has a key that somebody wrote. That of a step problem without one is its whole state. */
export function hasStatedKey(problem: Problem, setup: object): boolean {
  const steps = stepRulesOf(problem, setup);
  if (steps) return steps.definition.key !== undefined;
  return new Replay(problem, setup, { start: () => () => undefined }).referee.key !== undefined;
}

/** The state of a run, where equal ones are sure to go on alike. */
export const sureKeyOf = (problem: Problem, referee: Referee<Model>): string | undefined =>
  isStepProblem(problem) ? (referee as StepReferee<Model>).wholeState() : undefined;

/** `original` is the problem as it was written, of which `problem` may be a widening. */
export function withoutKey(problem: Problem, original = problem): Problem {
  return {
    ...problem,
    referee(table) {
      const referee = problem.referee(table);
      const key = isStepProblem(original) ? () => sureKeyOf(original, referee) as string : undefined;
      return Object.assign(referee, { key });
    },
  };
}

/** `anyPolicy`, whose decision may be replaced by another. The choice for that comes last, and by default keeps the decision. */
function withSecondThoughts(
  problem: Problem,
  othersBeside: (offered: readonly unknown[], view: unknown, setup: object) => unknown[],
): NonNullable<Problem["anyPolicy"]> {
  return (setup, choose) => {
    let options: readonly unknown[] = [];
    const watched: Chooser = {
      number: (range, like) => choose.number(range, like),
      one(among, isLike) {
        options = among;
        return choose.one(among, isLike);
      },
    };
    const improvise = problem.anyPolicy?.(setup, watched);
    return (view, like) => {
      options = [];
      const decision = improvise?.(view, like);
      const offered = options.includes(decision) ? options : Number.isInteger(decision) ? [decision] : [];
      const listed = problem.decisions ? listDecisions(problem, view, setup) : [];
      const others = [
        ...listed.filter((each) => !offered.includes(each)),
        ...othersBeside(offered, view, setup),
      ];
      return others.length === 0 ? decision : choose.one([decision, ...others], (one) => one === decision);
    };
  };
}

/**
 * The problem with further decisions after its own, which the referee may refuse: see `isRefusal`. The choices of a response to the
 * problem mean the same here, unless it has `anyPolicy` beside `decisions`, in which case `anyPolicy` comes first.
 */
export function withUnlisted(problem: Problem): Problem {
  const widening = { isOpenEnded: false };
  let outer: readonly unknown[] = [];
  const all = (unlisted: Unlisted): unknown[] => {
    outer = unlisted.outer;
    return [...unlisted.likely, ...outer];
  };
  const referee = (table: Table<Model>): Referee<Model> =>
    problem.referee({
      setup: table.setup,
      admit: (request) => table.admit(request),
      startPolicy: (setup) => table.startPolicy(setup),
      announce(decision, time) {
        widening.isOpenEnded ||= outer.some((each) => isDeepStrictEqual(each, decision));
        table.announce(decision, time);
      },
    });
  const stepsUnder = new WeakMap<object, ReturnType<typeof stepRulesOf>>();
  const decisions: NonNullable<Problem["decisions"]> = (view, setup) => {
    if (!stepsUnder.has(setup)) stepsUnder.set(setup, refereeRulesOf(problem, setup));
    const [listed, steps] = [listDecisions(problem, view, setup), stepsUnder.get(setup)];
    const isOwnList = steps?.definition.decisions === problem.decisions;
    return [
      ...listed,
      ...all(isOwnList && steps ? steps.unlisted(view as object) : unlistedBeside(listed, view, setup)),
    ];
  };
  const anyPolicy = withSecondThoughts(problem, (offered, view, setup) =>
    all(offered.length > 0 ? unlistedBeside(offered, view, setup) : { likely: [], outer: [] }),
  );
  // The default optimum reads the decisions of the problem that it is called on.
  return problem.anyPolicy
    ? {
        ...problem,
        referee,
        decisions: undefined,
        anyPolicy: asWidened(anyPolicy, widening),
        optimum: problem.optimum.bind(problem),
      }
    : { ...problem, referee, decisions: asWidened(decisions, widening) };
}

/** For a problem that has both: `decisions` with all that a fresh `anyPolicy` can decide on each view. */
function withAnyPolicyListed(problem: Problem): Problem {
  const free = { ...problem, decisions: undefined };
  const decisions = (view: unknown, setup: object): unknown[] => {
    const decide = (choices: readonly number[]): { widths: number[]; decision: unknown } => {
      const { start, widths } = picking(free, choices);
      return { widths, decision: start(setup)(view) };
    };
    const listed = listDecisions(problem, view, setup);
    const more = Array.from(
      continuations<number, ReturnType<typeof decide>>([], decide),
      ([, { decision }]) => decision,
    );
    return [...listed, ...more.filter((one) => !listed.some((other) => isDeepStrictEqual(one, other)))];
  };
  return { ...problem, decisions, anyPolicy: undefined };
}

/** What stands in for the list of a problem that has hand-written rules alone. */
const GUESSES = [0, false, null];

/** The problem with every decision on offer that its referee can be found to take. `requests` are some to try that on. */
export function withEveryDecision(problem: Problem, setup: object, requests: readonly object[]): Problem {
  if (!offersResponses(problem)) return withUnlisted({ ...problem, decisions: () => GUESSES });
  if (problem.decisions && problem.anyPolicy) return withUnlisted(withAnyPolicyListed(problem));
  const steps = stepRulesOf(problem, setup);
  const mayAllowMore = steps ? steps.definition.allows : judgesDecisions(problem, setup, requests);
  return mayAllowMore ? withUnlisted(problem) : problem;
}
