// A response to an adversary, as the choices that make a problem's `anyPolicy` play it.

import { dequal } from "dequal";
import { InputError, InternalError, show } from "../../simulator/errors.js";
import type { AnyDecide, Chooser, Range } from "../../simulator/parts/chooser.js";
import { definePolicy, type Policy } from "../../simulator/policy.js";
import type { Model, Problem } from "../../simulator/problem.js";

/** An option's index in its list; or a number, as its distance from one of its range's `near` values, or from 0 if that is −1. */
export type Choice = number | readonly [mark: number, offset: number];

/** The choices of each decision in turn. What is missing, or does not fit what is asked, is taken by default. */
export type Choices = readonly (readonly Choice[] | undefined)[];

/** A choice that was made, and what there was to choose from. */
export type ChoiceMade =
  | { readonly choice: number; readonly count: number }
  | { readonly choice: readonly [mark: number, offset: number]; readonly range: Range };

/** Gives a choice, for the `draw`-th question of decision `step`, which is the run's `index`-th. `asked` is a number's range, or how many options there are. */
export type ChoiceSource = (
  step: number,
  draw: number,
  index: number,
  asked: number | Range,
) => Choice | undefined;

export const isDefault = (choice: Choice): boolean =>
  typeof choice === "number" ? choice === 0 : choice[0] === 0 && choice[1] === 0;

export const sourceOf =
  (choices: Choices): ChoiceSource =>
  (step, draw) =>
    choices[step]?.[draw];

export function numberAt(
  { near, min = -Infinity, max = Infinity, whole }: Range,
  [mark, offset]: readonly [number, number],
): number {
  const value = (mark < 0 ? 0 : near[mark % near.length]) + offset;
  return Math.min(Math.max(whole ? Math.round(value) : value, min), max);
}

/** Whether the responses of a problem can be tried. */
export const offersResponses = ({ decisions, anyPolicy }: Problem): boolean =>
  Boolean(decisions ?? anyPolicy);

const patterns = new WeakMap<Problem, Policy>();

/** A policy for a single play. To define one afresh would take longer than that. */
function passingPolicy(problem: Problem, name: string, start: Policy["start"]): Policy {
  const pattern = patterns.get(problem) ?? definePolicy(problem, { name, create: () => () => undefined });
  patterns.set(problem, pattern);
  return { ...pattern, name, label: name, start };
}

/** Plays a problem's `anyPolicy`, or picks from its `decisions`, and keeps the trail of what was asked. */
export class ChoicePolicy implements Chooser {
  /** For each decision, its draws. A referee may start a policy again, and so starts this anew. */
  trail: ChoiceMade[][] = [];
  draws = 0;
  /** The trail before the latest start. The policy must choose as it did then, whatever its source would now say. */
  private earlier: readonly ChoiceMade[][] = [];
  /** The first decision that could not be imitated. */
  missed: { readonly step: number; readonly decision: unknown } | undefined;
  private imitated: { readonly decision: unknown } | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly source: ChoiceSource = () => undefined,
  ) {}

  /** Decides by the source; or, given a decision, notes how that could have been chosen. */
  start(setup: object): (view: unknown, imitated?: { readonly decision: unknown }) => unknown {
    const { problem } = this;
    const listed: AnyDecide<Model> = (view, like) =>
      this.one(listDecisions(problem, view, setup), (option) => dequal(option, like));
    if (!offersResponses(problem)) throw new InputError(`${problem.id} has neither decisions nor anyPolicy`);
    const improvise = problem.decisions ? listed : (problem.anyPolicy?.(setup, this) as AnyDecide<Model>);
    [this.earlier, this.trail, this.draws] = [this.trail, [], 0];
    return (view, imitated) => {
      this.trail.push([]);
      this.imitated = imitated;
      return improvise(view, imitated?.decision);
    };
  }

  /** The policy that plays by the source, or as `guide` does. `onView` is shown each view first. */
  policy(
    name: string,
    guide?: Policy,
    onView?: (view: unknown, setup: object, step: number) => void,
  ): Policy {
    return passingPolicy(this.problem, name, (setup, random) => {
      const [decide, guided] = [this.start(setup), guide?.start(setup, random)];
      return (view) => {
        onView?.(view, setup, this.trail.length);
        if (!guided) return decide(view);
        const decision = guided(view);
        decide(view, { decision });
        return decision;
      };
    });
  }

  get choices(): Choice[][] {
    return this.trail.map((draws) => draws.map(({ choice }) => choice));
  }

  one<T>(options: readonly T[], isLike?: (option: T) => boolean): T {
    const count = options.length;
    if (!(count > 0)) throw new InternalError(`the anyPolicy of ${this.problem.id} chooses among no options`);
    const given = this.imitated ? (isLike ? options.findIndex(isLike) : -1) : this.ask(count);
    if (given === -1) this.miss();
    const choice = typeof given === "number" ? Math.min(Math.max(given, 0), count - 1) : 0;
    this.note({ choice, count });
    return options[choice];
  }

  number(range: Range, like?: number): number {
    let given = this.imitated ? undefined : this.ask(range);
    if (this.imitated && like !== undefined && Number.isFinite(like)) {
      const mark = range.near.indexOf(like);
      given = [mark, mark < 0 ? like : 0];
    }
    const choice = typeof given === "object" ? given : ([0, 0] as const);
    const value = numberAt(range, choice);
    if (this.imitated && value !== like) this.miss();
    this.note({ choice, range });
    return value;
  }

  private ask(asked: number | Range): Choice | undefined {
    const step = this.trail.length - 1;
    const draw = this.trail[step].length;
    return this.earlier[step]?.[draw]?.choice ?? this.source(step, draw, this.draws, asked);
  }

  private note(draw: ChoiceMade): void {
    this.trail[this.trail.length - 1].push(draw);
    this.draws++;
  }

  private miss(): void {
    this.missed ??= { step: this.trail.length, decision: this.imitated?.decision };
  }
}

/** What `decisions` lists for a view, once that is a list with something in it. */
export function listDecisions<M extends Model>(
  problem: Pick<Problem<M>, "id" | "decisions">,
  view: M["view"],
  setup: M["setup"],
): readonly M["decision"][] {
  const listed = problem.decisions?.(view, setup);
  if (Array.isArray(listed) && listed.length > 0) return listed;
  throw new InternalError(
    `the decisions of ${problem.id} must be a list of at least one, got ${show(listed)} for the view ${show(view)}`,
  );
}
