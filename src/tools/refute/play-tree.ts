import { Enumeration, WHOLE_TREE } from "../../base/enumeration.js";
import { type ChoiceMade, ChoicePolicy, offersResponses } from "../../modelling/games/choices.js";
import { InputError, RuleViolation } from "../../simulator/errors.js";
import type { EndEvent } from "../../simulator/events.js";
import type { Policy } from "../../simulator/policy.js";
import type { Model, Referee } from "../../simulator/problem.js";
import { OverTime, within } from "../../simulator/run-limit.js";
import { quietly } from "../engine/prefixes.js";
import { isMove, type Step, StepRecorder } from "../engine/steps.js";
import type { Evaluator, PlayObservers } from "./evaluator.js";
import { Histories, RESPONSE } from "./players.js";
import { COVERED, Transpositions } from "./transpositions.js";

/** A policy on one of the evaluator's cases. */
export interface PlayOfCase {
  readonly policy: Policy;
  readonly at: number;
  /** What to tell a reader who picks one of its decisions. */
  readonly name?: string;
}

/** The point of a play after one more step. */
export interface PlayNode {
  readonly step?: Step;
  /** The first line that came by, and how many of its moves had been told and had been answered by then. */
  readonly line: PlayOfCase;
  readonly moves: number;
  readonly answered: number;
  readonly next: Map<string, PlayNode>;
  readonly names: Set<string>;
  probability: number;
  /** A point from which the game goes on alike. */
  sameAs?: PlayNode;
  /** Only the last node of a play has one, and it has no step. */
  ending?: EndEvent | { readonly fault: string };
}

/** Which points go on alike: none; those in which the adversary has read the same; or for a solved game, those with the same moves. */
export type Merging = "none" | "reads" | "moves";

/** A play is followed no further than this. */
const [MAX_STEPS, MAX_SECONDS] = [50_000, 4];

const TOO_LONG = Symbol("too long");

const keyOf = (step: Step): string => JSON.stringify(step);

export class PlayTree {
  root?: PlayNode;
  plays = 0;
  steps = 0;
  /** Whether some play could not be followed to its end. */
  hasGaps = false;
  private readonly positions = new Map<string, PlayNode>();
  private readonly histories = new Histories();
  private readonly reads: Transpositions;
  /** The answer that first led to each position. */
  private readonly answers = new Map<string, unknown>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly merging: Merging = "none",
  ) {
    this.reads = new Transpositions(!evaluator.hasStatedKey);
  }

  get isSound(): boolean {
    return this.reads.isSound;
  }

  add(line: PlayOfCase): void {
    const { matchup, table } = this.evaluator;
    const told: { step?: Step; moves: number; answered: number; position?: string }[] = [
      { moves: 0, answered: 0 },
    ];
    let [known, sent, answered] = [this.root, 0, 0];
    let sameAs: PlayNode | undefined;
    const stepRecorder = new StepRecorder(matchup.problem, (step) => {
      if (
        told.push({ step, moves: told[told.length - 1].moves + Number(isMove(step)), answered }) > MAX_STEPS
      )
        throw TOO_LONG;
      known = known?.next.get(keyOf(step));
      if (isMove(step)) sent = this.histories.after(sent, keyOf(step));
    });
    const arrive = (read: number, referee: Referee<Model>, answer?: unknown): void => {
      const key = referee.key?.();
      if (key === undefined) return;
      const position = `${read} ${sent} ${key}`;
      told[told.length - 1].position = position;
      sameAs = this.positions.get(position);
      if (!sameAs) this.answers.set(position, answer);
      if (!sameAs || sameAs === known) return;
      this.reads.merge(this.answers.get(position), answer);
      throw COVERED;
    };
    const watcher: PlayObservers =
      this.merging === "reads"
        ? this.reads.watch(arrive)
        : this.merging === "moves"
          ? { onMove: (_, referee) => arrive(0, referee) }
          : {};
    const observers: PlayObservers = {
      ...watcher,
      emit(event) {
        watcher.emit?.(event);
        stepRecorder.next(event);
        if (event.type === "feedback") answered++;
      },
    };

    const ending = this.endingOf(() =>
      quietly(() =>
        within(Math.min(matchup.runLimit, MAX_SECONDS), () =>
          stepRecorder.during(() => this.evaluator.play(line.policy, line.at, observers)),
        ),
      ),
    );
    this.steps += told.length;
    const { hasDrawn } = this.evaluator;
    [this.hasGaps, this.evaluator.hasDrawn] = [this.hasGaps || hasDrawn, false];
    if (!ending || hasDrawn) return;
    this.plays++;
    if (ending !== COVERED) told.push({ ...told[told.length - 1], step: undefined, position: undefined });
    let node: PlayNode | undefined;
    for (const { position, ...point } of told) {
      const key = point.step ? keyOf(point.step) : "end";
      const next = (node ? node.next.get(key) : this.root) ?? {
        ...point,
        line,
        next: new Map(),
        names: new Set<string>(),
        probability: 0,
      };
      if (node) node.next.set(key, next);
      else this.root = next;
      node = next;
      node.probability += table.cases[line.at].probability;
      if (line.name !== undefined) node.names.add(line.name);
      if (position !== undefined && !this.positions.has(position)) this.positions.set(position, node);
    }
    if (ending === COVERED) (node as PlayNode).sameAs = sameAs;
    else (node as PlayNode).ending = ending;
  }

  /**
   * Adds every response, beginning with `guide` and those that leave it soonest, for as long as `goesOn` holds for the number
   * of plays that are then due. Returns whether that was all. A response that has a number to choose ends it at once.
   */
  addAll(guide: Policy | undefined, goesOn: (due: number) => boolean): boolean | "continuous" {
    const { problem } = this.evaluator.matchup;
    if (!offersResponses(problem)) return "continuous";
    for (const enumeration = new Enumeration(WHOLE_TREE, "breadth first"); !enumeration.isDone; ) {
      if (!goesOn(enumeration.due) || !this.isSound) return false;
      const given = enumeration.next();
      const chooser = new ChoicePolicy(problem, (_step, _draw, index) => given[index]);
      this.add({ policy: chooser.policy(RESPONSE, given.length === 0 ? guide : undefined), at: 0 });
      // The guide has made a decision that is not among the model's options.
      if (chooser.missed && guide) return this.addAll(undefined, goesOn);
      const draws = chooser.trail.flat();
      if (!draws.every((draw): draw is Extract<ChoiceMade, { count: number }> => "count" in draw))
        return "continuous";
      enumeration.expand(
        draws.map(({ choice }) => choice),
        draws.map(({ count }) => count),
      );
    }
    return this.isSound && !this.hasGaps;
  }

  /** Undefined for a play that is left out. */
  private endingOf(play: () => EndEvent): PlayNode["ending"] | typeof COVERED {
    try {
      return play();
    } catch (error) {
      if (error === COVERED) return COVERED;
      if (error instanceof RuleViolation && !(error instanceof OverTime))
        return error.culprit === "adversary" ? { fault: `step ${error.step}: ${error.rule}` } : undefined;
      if (error !== TOO_LONG && !(error instanceof OverTime || error instanceof InputError)) throw error;
      this.hasGaps = true;
      return undefined;
    }
  }
}
