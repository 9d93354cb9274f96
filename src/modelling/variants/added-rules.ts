// A further rule for both sides: on each decision, or on a whole solution.

import { dequal } from "dequal";
import { Foul, Infeasible, InputError } from "../../simulator/errors.js";
import { arrangeInput } from "../../simulator/instance.js";
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import { listDecisions } from "../games/choices.js";
import { Replay } from "../games/replay.js";
import { NONSENSE, unlistedBeside } from "../games/unlisted.js";
import { relaying } from "./relaying.js";

/** The rule that is broken, if one is. */
export type Broken = string | false | undefined;

/** A request, and what was decided for it. */
export interface DecidedRequest<M extends Model = Model> {
  readonly request: M["request"];
  readonly decision: M["decision"];
}

export type StepRule<M extends Model = Model> = {
  of(step: DecidedRequest<M>, earlier: readonly DecidedRequest<M>[], setup: M["setup"]): Broken;
}["of"];

export type SolutionRule<M extends Model = Model> = {
  of(instance: Instance<M>, solution: M["solution"]): Broken;
}["of"];

/** The most steps after which every decision is listed. To find them all takes a replay for each. */
export const MOST_LISTED = 30;

const MOST_REMEMBERED = 20_000;

/** The moment at which a policy is asked. */
interface Asked {
  readonly earlier: readonly DecidedRequest[];
  readonly request: object;
  readonly setup: object;
}

/** Whether the original's referee takes a decision at this moment. */
function isTaken(base: Problem, { earlier, request, setup }: Asked, decision: unknown): boolean {
  const steps = [...earlier, { request, decision }];
  const start = (): (() => unknown) => {
    let next = 0;
    return () => steps[next++].decision;
  };
  try {
    const { referee } = new Replay(base, setup, { start });
    for (const step of steps) referee.release(step.request);
    return true;
  } catch {
    return false;
  }
}

export interface RuledProblem {
  readonly problem: Problem;
  /** Whether a legal decision has been met that no list can hold. */
  isEndless(): boolean;
}

/** What no longer holds under a further rule. */
const DROPPED = {
  game: undefined,
  automata: "it has a rule that the states of its original know nothing of",
  isOrderFree: undefined,
  origin: undefined,
} as const;

/** For a problem whose solution is the list of its decisions, one for each request. */
export function withStepRule(base: Problem, rule: StepRule): RuledProblem {
  let asked: Asked | undefined;
  let isEndless = false;
  /** Whether the referee has been seen to refuse a decision. If it takes any, the list is the only statement of the rules. */
  let judges = false;
  const notStepwise = (): InputError =>
    new InputError(
      `a variant's rule is for a problem whose solution lists one decision for each request, and that of ${base.id} does not; give it a check in its place`,
    );

  const referee: Problem["referee"] = (table) => {
    const { setup } = table;
    const earlier: DecidedRequest[] = [];
    let [request, released] = [{}, 0];
    const seated = relaying(base, table, {
      onRelease(next) {
        if (released++ !== earlier.length) throw notStepwise();
        request = next;
      },
      consult(view, decide) {
        const outer = asked;
        asked = { earlier, request, setup };
        try {
          return decide(view);
        } finally {
          asked = outer;
        }
      },
      onDecision(decision) {
        if (earlier.length === released) throw notStepwise();
        const broken = rule({ request, decision }, earlier, setup);
        if (broken) throw new Foul("policy", broken);
        earlier.push({ request, decision });
      },
      onFinish(solution) {
        const decided = earlier.map(({ decision }) => decision);
        if (!dequal(solution, decided)) throw notStepwise();
      },
    });
    return { ...seated, key: undefined };
  };

  const check: Problem["check"] = (instance, solution, side) => {
    const value = base.check(instance, solution, side);
    if (!Array.isArray(solution) || solution.length !== instance.requests.length) throw notStepwise();
    const earlier: DecidedRequest[] = [];
    for (const [index, request] of instance.requests.entries()) {
      const step = { request, decision: solution[index] };
      const broken = rule(step, earlier, instance.setup);
      if (broken) throw new Infeasible(`at request ${index}, ${broken}`);
      earlier.push(step);
    }
    return value;
  };

  // Plays that begin alike meet the same moments again and again, and each answer takes a replay.
  const answers = new Map<string, boolean>();
  function takenAt(now: Asked): (decision: unknown) => boolean {
    if (answers.size > MOST_REMEMBERED) answers.clear();
    const moment = JSON.stringify(now);
    return (decision) => {
      const key = moment + JSON.stringify(decision);
      if (!answers.has(key)) answers.set(key, isTaken(base, now, decision));
      return answers.get(key) as boolean;
    };
  }

  /** The original lists one of the decisions that are alike to it, such as bins of equal load. The rule may tell them apart. */
  function decisions(view: unknown, setup: object): unknown[] {
    const [listed, now] = [[...listDecisions(base, view, setup)], asked];
    if (!now) return listed;
    const keepsRule = (decision: unknown): boolean =>
      !rule({ request: now.request, decision }, now.earlier, now.setup);
    if (now.earlier.length >= MOST_LISTED) return listed.filter(keepsRule);
    const takes = takenAt(now);
    judges ||= !NONSENSE.every(takes);
    if (!judges) return listed.filter(keepsRule);
    const isLegal = (decision: unknown): boolean => takes(decision) && keepsRule(decision);
    const { likely, outer } = unlistedBeside(listed, view, setup);
    isEndless ||= outer.some(isLegal);
    return [...listed.filter(keepsRule), ...likely.filter(isLegal)];
  }

  return {
    problem: { ...base, ...DROPPED, referee, check, decisions: base.decisions && decisions },
    isEndless: () => isEndless,
  };
}

/** For any problem. The rule is judged only when a run has ended, so the legal decisions cannot be listed. */
export function withSolutionRule(base: Problem, rule: SolutionRule): RuledProblem {
  const referee: Problem["referee"] = (table) => {
    const requests: object[] = [];
    const seated = relaying(base, table, {
      onAdmit: (request) => requests.push(request),
      onFinish(solution) {
        const instance = arrangeInput(base, { setup: table.setup, requests }, () => {});
        const broken = rule(instance, solution);
        if (broken) throw new Foul("policy", `${broken} (found at the end of the run)`);
      },
    });
    return { ...seated, key: undefined };
  };
  const check: Problem["check"] = (instance, solution, side) => {
    const [value, broken] = [base.check(instance, solution, side), rule(instance, solution)];
    if (broken) throw new Infeasible(broken);
    return value;
  };
  // Of its plays, those that break a rule are passed over.
  const anyListed: Problem["anyPolicy"] = (setup, choose) => (view, like) =>
    choose.one(listDecisions(base, view, setup), (decision) => dequal(decision, like));
  const anyPolicy = base.anyPolicy ?? (base.decisions && anyListed);
  return {
    problem: { ...base, ...DROPPED, referee, check, decisions: undefined, anyPolicy },
    isEndless: () => true,
  };
}
