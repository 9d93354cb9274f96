// A response as data: what to decide after each history of views.
import { createHash } from "node:crypto";
import { snapshot } from "../../../base/structures/snapshot.js";
import { type Choice, ChoicePolicy } from "../../../modelling/games/choices.js";
import { definePolicy, type Policy } from "../../../simulator/policy.js";
import type { Problem } from "../../../simulator/problem.js";

/** One decision of a script. */
export interface ScriptLine {
  /** The line of the decision before it, counting from 1; or 0 for a first decision. */
  readonly after: number;
  /** A digest of the view that it answers. Without one, it answers any. */
  readonly sees?: string;
  readonly decision?: unknown;
  /** In place of the decision: the choices by which the model makes it. */
  readonly choices?: readonly Choice[];
}

/** What a policy learns at a decision, as text. At its first, that includes the setup. */
export function observationOf(problem: Problem, view: unknown, setup: object, step: number): string {
  return (step === 0 ? snapshot(setup) : "") + snapshot(problem.sight ? problem.sight(view) : view);
}

/** The fields of a view whose problem has a `observation`. That says again what the view tells, and must not hide any of them. */
export const fieldsBeside = (problem: Problem, view: unknown): string =>
  problem.sight ? snapshot(view) : "";

/** Whether an observation leaves out something that a policy could find out, as through a method of the view. */
export const isPartial = (observation: string): boolean =>
  /[:,[](function|iterator|…)[,\]}]/.test(`[${observation}]`);

const digestOf = (observation: string): string =>
  createHash("sha256").update(observation).digest("base64url").slice(0, 12);

/** Writes down what policies decide. */
export class ScriptRecorder {
  readonly lines: ScriptLine[] = [];
  private readonly known = new Map<string, number>();

  constructor(private readonly problem: Problem) {}

  /** The same policy, overheard. If `choices` is given, it tells the latest ones, which are written in place of the decision. */
  follow(policy: Policy, choices?: () => readonly Choice[]): Policy {
    return definePolicy(this.problem, {
      name: policy.label,
      create: ({ setup, random }) => {
        const decide = policy.start(setup, random);
        let [after, step] = [0, 0];
        return (view) => {
          const sees = digestOf(observationOf(this.problem, view, setup, step++));
          const decision = decide(view);
          const place = `${after} ${sees}`;
          if (!this.known.has(place)) {
            const made = choices ? { choices: choices() } : { decision: asStored(decision) };
            this.known.set(place, this.lines.push({ after, sees, ...made }));
          }
          after = this.known.get(place) as number;
          return decision;
        };
      },
    });
  }
}

function asStored(decision: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(decision));
  } catch {
    return undefined;
  }
}

export const leftItsGame = (name: string, step: number): string =>
  `policy "${name}", step ${step}: the input has left the game that it was saved for; from there on it makes the model's default decisions, and guarantees nothing`;

/** The policy that follows a script. Once it is shown something else, it warns, and goes on with the model's default choices. */
export function scriptedPolicy(problem: Problem, lines: readonly ScriptLine[], name: string): Policy {
  const indexes = new Map(lines.map(({ after, sees = "" }, index) => [`${after} ${sees}`, index + 1]));
  const isObserved = lines.some(({ sees }) => sees !== undefined);
  return definePolicy(problem, {
    name,
    create({ setup, warn }) {
      let at: number | undefined = 0;
      let line: ScriptLine | undefined;
      const chooser = new ChoicePolicy(problem, (_, draw) => line?.choices?.[draw]);
      const improvise = chooser.start(setup);
      let confusion: unknown;
      return (view) => {
        if (confusion) throw confusion;
        if (at !== undefined) {
          const sees = isObserved ? digestOf(observationOf(problem, view, setup, chooser.trail.length)) : "";
          at = indexes.get(`${at} ${sees}`) ?? indexes.get(`${at} `);
          if (at === undefined && isObserved) warn(leftItsGame(name, chooser.trail.length + 1));
        }
        line = at === undefined ? undefined : lines[at - 1];
        if (line?.decision === undefined) return improvise(view);
        try {
          // The model's own policy is told too, so that it can take over.
          improvise(view, { decision: line.decision });
        } catch (error) {
          // It expects a legal decision. The referee is the better one to say what is wrong with another.
          confusion = error;
        }
        return structuredClone(line.decision);
      };
    },
  });
}
