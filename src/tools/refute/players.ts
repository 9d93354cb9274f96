// From a response to the policies that play it.

import {
  type Choice,
  type ChoiceMade,
  ChoicePolicy,
  type ChoiceSource,
  type Choices,
  sourceOf,
} from "../../modelling/games/choices.js";
import { wideningOf } from "../../modelling/games/unlisted.js";
import { InternalError, RuleViolation } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";
import type { Problem } from "../../simulator/problem.js";
import { fieldsBeside, observationOf } from "../engine/stored/script.js";
import type { Evaluator, PlayObservers } from "./evaluator.js";
import type { Response, Standing } from "./finds.js";

export const RESPONSE = "the response";

/** Gives each list of texts a number, one text at a time. */
export class Histories {
  private readonly known = new Map<string, number>();

  after(history: number, text: string): number {
    const key = `${history} ${text}`;
    const next = this.known.get(key) ?? this.known.size + 1;
    this.known.set(key, next);
    return next;
  }
}

/** For each case, the draws of each decision. A decision that an earlier case has made already has none of its own. */
export type Trails = readonly (readonly (readonly ChoiceMade[])[])[];

export const choicesOf = (trails: Trails): Choices[] =>
  trails.map((trail) => trail.map((draws) => draws.map(({ choice }) => choice)));

/**
 * One deterministic policy for all cases. Where these are exact, each has its own source, but a case that has shown the
 * same views as an earlier one gets the same choices. Sampled cases all have the first source.
 */
export class ResponsePolicies {
  private readonly improvisers: ChoicePolicy[] = [];
  private readonly borrowed: Set<number>[] = [];
  private readonly histories = new Histories();
  /** For each history of views, the draws of the decision that follows it. */
  private readonly decided = new Map<number, () => readonly ChoiceMade[]>();
  private latest?: ChoicePolicy;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly sourceOf: (at: number) => ChoiceSource,
    /** A policy to play instead, whose choices are noted. */
    private readonly guide?: Policy,
  ) {}

  static of(evaluator: Evaluator, choices: readonly Choices[]): ResponsePolicies {
    return new ResponsePolicies(evaluator, (at) => sourceOf(choices[at] ?? []));
  }

  readonly playerOf = (at: number): Policy => {
    const { matchup, table } = this.evaluator;
    if (table.chance !== "exact") return this.enlist(at, this.sourceOf(0)).policy(RESPONSE, this.guide);
    const source = this.sourceOf(at);
    const [histories, borrowed] = [[0], new Set<number>()];
    let earlier: readonly ChoiceMade[] | undefined;
    const chooser = this.enlist(at, (step, draw, ...rest) =>
      earlier ? earlier[draw]?.choice : source(step, draw, ...rest),
    );
    this.borrowed[at] = borrowed;
    return chooser.policy(RESPONSE, this.guide, (view, setup, step) => {
      // A referee that starts the policy again must get the decisions that it got before.
      const isNew = histories[step + 1] === undefined;
      const history =
        histories[step + 1] ??
        this.histories.after(
          histories[step],
          observationOf(matchup.problem, view, setup, step) + fieldsBeside(matchup.problem, view),
        );
      histories[step + 1] = history;
      earlier = this.decided.get(history)?.();
      const { trail } = chooser;
      if (!earlier) this.decided.set(history, () => trail[step]);
      else if (isNew) borrowed.add(step);
    });
  };

  get trails(): Trails {
    if (this.evaluator.table.chance === "exact")
      return this.improvisers.map(({ trail }, at) =>
        trail.map((draws, step) => (this.borrowed[at].has(step) ? [] : draws)),
      );
    return [
      this.improvisers.reduce(
        (longest: ChoiceMade[][], { trail }) => (trail.length > longest.length ? trail : longest),
        [],
      ),
    ];
  }

  /** The choices of the decision that was made last. */
  readonly lastChoices = (): Choice[] => this.latest?.trail.at(-1)?.map(({ choice }) => choice) ?? [];

  /** Undefined if the choices break a rule. */
  judge(observers?: PlayObservers): Standing | undefined {
    try {
      return this.evaluator.judge(this.response, this.playerOf, observers);
    } catch (error) {
      return passOver(this.evaluator.matchup.problem, error);
    }
  }

  /** The same, with a run limit for each play. */
  async judgeInTurn(observers?: PlayObservers): Promise<Standing | undefined> {
    try {
      return await this.evaluator.judgeInTurn(this.response, this.playerOf, observers);
    } catch (error) {
      return passOver(this.evaluator.matchup.problem, error);
    }
  }

  private readonly response = (): Response => ({ choices: choicesOf(this.trails) });

  private enlist(at: number, source: ChoiceSource): ChoicePolicy {
    this.latest = new ChoicePolicy(this.evaluator.matchup.problem, source);
    this.improvisers[at] = this.latest;
    return this.latest;
  }
}

/** Lets a play go in which `anyPolicy` broke a rule. If it threw, or a listed decision was refused, the model is wrong. */
export function passOver(problem: Problem, error: unknown): undefined {
  if (!(error instanceof RuleViolation && error.culprit === "policy")) throw error;
  if (wideningOf(problem)) return undefined;
  const cause = (error.cause as Error | undefined)?.cause;
  if (cause instanceof InternalError) throw cause;
  const part = problem.decisions ? "decisions" : "anyPolicy";
  if (cause !== undefined) throw new InternalError(`the ${part} of ${problem.id}: ${error.rule}`, { cause });
  if (problem.decisions)
    throw new InternalError(`the referee of ${problem.id} refuses what its decisions list: ${error.rule}`);
  return undefined;
}
