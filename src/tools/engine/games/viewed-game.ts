// A game as the policy sees it. The input is fixed in advance, and a position holds all inputs that have shown the same views.

import { groupBy } from "../../../base/structures/lists.js";
import { ChoicePolicy, offersResponses } from "../../../modelling/games/choices.js";
import { optionCount, Replay } from "../../../modelling/games/replay.js";
import { isRefusal } from "../../../modelling/games/unlisted.js";
import { Foul, InputError, InternalError } from "../../../simulator/errors.js";
import type { Ending, GameSpec, Turn } from "../../../simulator/parts/game-rules.js";
import type { Decide, Model, Problem } from "../../../simulator/problem.js";
import { fieldsBeside, isPartial, observationOf } from "../stored/script.js";
import { finalForm, type Oblivious, type Onward, onwardIn, type Prefix } from "./inputs.js";
import { isAdversarysFoul } from "./replayed-game.js";

/** How far the referee gets on an input with the choices that have been made. */
interface PartialPlay<M extends Model> {
  readonly prefix: Prefix<M>;
  /** Whether it has been told that no request follows. */
  readonly isOver: boolean;
  /** The views since the last choice. */
  readonly seen: string;
  /** How many options the next choice has, if it has come to one. */
  readonly options?: number;
  readonly state?: string;
  readonly ending?: Ending<M>;
}

export interface InformationSet<M extends Model> {
  readonly key: string;
  readonly choices: readonly number[];
  /** The last key on the way that was made of the referee's states, and the choices up to it. */
  readonly anchor: readonly [key: string, choices: number];
  readonly plays: readonly PartialPlay<M>[];
  /** What may come next: an input that ends with no further choice, or, by turn, the inputs that go on alike. */
  sequel?: { readonly end?: PartialPlay<M>; readonly branches: ReadonlyMap<Turn, readonly PartialPlay<M>[]> };
}

const ASKED = Symbol("a choice is asked for");

const nameOf = ({ prefix, isOver }: PartialPlay<Model>): string => `${prefix.name}${isOver ? "." : ""}`;

/** A turn is named after the first of its inputs. */
export class ViewedGame<M extends Model> implements Oblivious<M, InformationSet<M>> {
  readonly start: InformationSet<M>;
  /** Whether some view had more to tell than could be read off it, so that a real policy may know more. */
  isPartial = false;

  constructor(
    private readonly problem: Problem<M>,
    private readonly game: GameSpec<M>,
    private readonly onward: Onward<M> = onwardIn(problem, game),
  ) {
    if (!offersResponses(problem))
      throw new InputError(
        `${problem.id} does not list its legal decisions, which this needs beside its game`,
      );
    this.start = {
      key: "",
      choices: [],
      anchor: ["", 0],
      plays: this.follow({ name: "", requests: [] }, false, []),
    };
  }

  key({ key }: InformationSet<M>): string {
    return key;
  }

  turns(set: InformationSet<M>): Turn[] {
    return [...this.sequelOf(set).branches.keys()];
  }

  replies(set: InformationSet<M>, turn: Turn): InformationSet<M>[] | undefined {
    const alike = this.sequelOf(set).branches.get(turn);
    if (!alike) return undefined;
    const [{ options }] = alike;
    if (options === undefined) return [this.informationSetOf(set, turn, set.choices, alike)];
    return [...Array(options).keys()].flatMap((option) => {
      const choices = [...set.choices, option];
      try {
        const plays = alike.flatMap(({ prefix, isOver }) => this.follow(prefix, isOver, choices));
        return [this.informationSetOf(set, turn, choices, plays)];
      } catch (error) {
        if (isRefusal(this.problem, error)) return [];
        throw error;
      }
    });
  }

  ending(set: InformationSet<M>): Ending<M> | undefined {
    return this.sequelOf(set).end?.ending;
  }

  inputAt(set: InformationSet<M>): Prefix<M> {
    return (this.sequelOf(set).end as PartialPlay<M>).prefix;
  }

  respond(reply: (set: InformationSet<M>, turn: Turn) => InformationSet<M>, setup: M["setup"]): Decide<M> {
    let set = this.start;
    return this.chooser(setup, (seen) => {
      const branch = [...this.sequelOf(set).branches].find(([, [one]]) => one.options && one.seen === seen);
      set = reply(set, branch?.[0]);
      return set.choices.at(-1) as number;
    }).decide;
  }

  private informationSetOf(
    from: InformationSet<M>,
    turn: Turn,
    choices: readonly number[],
    plays: readonly PartialPlay<M>[],
  ): InformationSet<M> {
    const isNamed = plays.every(({ state, seen }) => state !== undefined && seen === plays[0].seen);
    if (isNamed && plays.length > 0) {
      const key = plays.map((play) => `${nameOf(play)} ${play.state}`).join(" | ");
      return { key, choices, anchor: [key, choices.length], plays };
    }
    const { anchor } = from;
    return { key: `${anchor[0]}> ${turn} ${choices.slice(anchor[1])}`, choices, anchor, plays };
  }

  private sequelOf(set: InformationSet<M>): NonNullable<InformationSet<M>["sequel"]> {
    if (set.sequel) return set.sequel;
    const [asked, ended]: PartialPlay<M>[][] = [[], []];
    const goOn = (play: PartialPlay<M>): void => {
      const { prefix, isOver, options, ending } = play;
      if (options !== undefined) asked.push(play);
      else if (ending) ended.push(play);
      else if (!isOver) {
        this.follow(prefix, true, set.choices).forEach(goOn);
        for (const [index, request] of this.onward(prefix.requests).entries()) {
          const name = prefix.name ? `${prefix.name},${index}` : `${index}`;
          this.follow({ name, requests: [...prefix.requests, request] }, false, set.choices).forEach(goOn);
        }
      }
    };
    set.plays.forEach(goOn);
    const groups = [...ended.slice(1).map((one) => [one]), ...groupBy(asked, ({ seen }) => seen)];
    set.sequel = { end: ended[0], branches: new Map(groups.map((group) => [nameOf(group[0]), group])) };
    return set.sequel;
  }

  /** A policy that leaves each real choice to `choose`, which is told the views since the last. Only those are read that `reads` asks for. */
  private chooser(
    setup: M["setup"],
    choose: (seen: string, options: number) => number,
    reads = (): boolean => true,
  ): { decide: Decide<M>; seen(): string } {
    const { problem } = this;
    let [seen, step] = ["", 0];
    const improvise = new ChoicePolicy(problem, (_step, _draw, _index, asked) => {
      const count = optionCount(problem, asked);
      if (count === 1) return 0;
      const choice = choose(seen, count);
      seen = "";
      return choice;
    }).start(setup);
    const decide = (view: unknown): unknown => {
      const observation = reads() ? observationOf(problem, view, setup, step) : "";
      this.isPartial ||= isPartial(observation);
      [seen, step] = [observation ? `${seen}${observation}${fieldsBeside(problem, view)}\n` : seen, step + 1];
      return improvise(view);
    };
    return { decide, seen: () => seen };
  }

  /** Replays the real referee up to the first choice that has not been made. There is no play if it refuses the input. */
  private follow(prefix: Prefix<M>, isOver: boolean, choices: readonly number[]): PartialPlay<M>[] {
    const { problem, game } = this;
    let [made, options, seen] = [0, 0, (): string => ""];
    const choose = (_: string, count: number): number => {
      if (made < choices.length) return choices[made++];
      options = count;
      throw ASKED;
    };
    const start = (setup: M["setup"]): Decide<M> => {
      const policy = this.chooser(setup, choose, () => made === choices.length);
      [made, seen] = [0, policy.seen];
      return policy.decide;
    };
    try {
      const { referee, admitted } = new Replay(problem, game.setup, { start });
      for (const request of prefix.requests) referee.release(request);
      if (!isOver) return [{ prefix, isOver, seen: seen(), state: referee.key?.() }];
      const [solution, input] = [referee.finish(), finalForm(problem, game.setup, admitted)];
      return input ? [{ prefix, isOver, seen: seen(), ending: { ...input, solution } }] : [];
    } catch (cause) {
      if (cause === ASKED) return [{ prefix, isOver, seen: seen(), options }];
      if (isAdversarysFoul(cause)) return [];
      if (!(cause instanceof Foul)) throw cause;
      throw new InternalError(
        `the referee of ${problem.id} refuses one of its own decisions: ${cause.message}`,
        { cause },
      );
    }
  }
}
