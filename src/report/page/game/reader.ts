// The reader as a policy. It makes the decisions on record, and after those the model's default ones.
import { type Choice, ChoicePolicy } from "../../../modelling/games/choices.js";
import { spell } from "../../../modelling/words.js";
import { Foul } from "../../../simulator/errors.js";
import type { Question, Range } from "../../../simulator/parts/chooser.js";
import { definePolicy, type Policy } from "../../../simulator/policy.js";
import { type GameRecord, MAX_DECISIONS } from "./record.js";
import { isListed, type Seat } from "./seat.js";

/** A question of the model, and the answer that it has got. */
export type AskedQuestion = Omit<Question<unknown>, "answer"> & { readonly choice: Choice } & (
    | { readonly options: readonly unknown[]; readonly answers: readonly string[] }
    | { readonly range: Range; readonly value: number }
  );

const plainly = (option: unknown): string =>
  typeof option === "boolean" ? (option ? "yes" : "no") : spell(option);

/** A decision as a saved response has it. */
export type Made = { readonly decision: unknown } | { readonly choices: readonly Choice[] };

/** A number as it is, and not as its distance from a mark. */
export const exactly = (value: number): Choice => [-1, value];

export class ReaderPolicy extends ChoicePolicy {
  /** The questions of the decision that is watched. */
  asked: AskedQuestion[] = [];
  made: Made[] = [];

  constructor(
    private readonly seat: Seat,
    private readonly record: GameRecord,
    private readonly watched = -1,
  ) {
    super(isListed(seat.problem) ? seat.problem : { ...seat.problem, decisions: undefined }, (step, draw) => {
      const move = record.moves[step - record.guided];
      return typeof move === "object" ? move[draw] : undefined;
    });
  }

  // A view tells of the present, so the words are taken at once.
  override one<T>(options: readonly T[], isLike?: (option: T) => boolean, question?: () => Question<T>): T {
    const option = super.one(options, isLike);
    if (this.made.length !== this.watched) return option;
    const { answer = plainly, ...words } = question?.() ?? { text: "Decision" };
    this.asked.push({ ...words, options, answers: options.map((each) => answer(each)), choice: this.latest });
    return option;
  }

  override number(range: Range, like?: number, question?: () => Question): number {
    const value = super.number(range, like);
    if (this.made.length === this.watched)
      this.asked.push({ text: "Number", ...question?.(), range, value, choice: this.latest });
    return value;
  }

  private get latest(): Choice {
    return this.trail.at(-1)?.at(-1)?.choice as Choice;
  }

  /** `onDecided` is told of each decision, by its index, before the referee is. */
  playing(onDecided?: (step: number, view: unknown) => void): Policy {
    const { guide, guided, moves } = this.record;
    return definePolicy(this.seat.problem, {
      name: "you",
      create: ({ setup, random }) => {
        const improvise = this.start(setup);
        const follow = guided > 0 ? this.seat.guides.get(guide)?.start(setup, random) : undefined;
        this.made = [];
        return (view) => {
          const step = this.made.length;
          if (step >= MAX_DECISIONS)
            throw new Foul("policy", `a page plays at most ${MAX_DECISIONS} decisions`);
          const move = moves[step - guided];
          const given =
            follow && step < guided
              ? { decision: follow(view) }
              : typeof move === "number"
                ? { decision: move }
                : undefined;
          if (step === this.watched) this.asked = [];
          // The model's own policy is told of a given decision too, so that it can take over.
          const decision = improvise(view, given);
          // A saved response would take choices to be among the listed decisions, where there are any.
          const isPartlyListed = this.seat.problem.decisions && !isListed(this.seat.problem);
          this.made.push(
            given ??
              (isPartlyListed ? { decision } : undefined) ?? {
                choices: this.trail[step].map(({ choice }) => choice),
              },
          );
          onDecided?.(step, view);
          return given ? given.decision : decision;
        };
      },
    });
  }
}
