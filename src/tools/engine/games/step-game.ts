import { isDeepStrictEqual } from "node:util";
import type { AnyStepRules } from "../../../modelling/step-rules.js";
import { InternalError, show } from "../../../simulator/errors.js";
import { offlineFieldsOf } from "../../../simulator/offline.js";
import type { Ending, GameSpec, GameTree, Shortcuts, Turn } from "../../../simulator/parts/game-rules.js";
import type { Decide, Model, Problem } from "../../../simulator/problem.js";
import { finalForm, movesAfter, type Oblivious, type Prefix } from "./inputs.js";
import { variantOf } from "./variant.js";

/** One state for all that have its key. What each move makes of it is worked out once. */
interface KeyedState {
  readonly id: number;
  readonly key: string;
  readonly data: object;
  readonly after: KeyedState[][];
  value?: number;
}

/** The moves so far; sorted, where their order is nothing to the optimum. */
interface Sent {
  readonly id: number;
  readonly turns: readonly number[];
  readonly next: Sent[];
}

export interface StepPosition {
  readonly before?: StepPosition;
  readonly turn: number;
  readonly sent: Sent;
  readonly state: KeyedState;
}

const keyOf = (turns: readonly number[], { state }: StepPosition): string =>
  turns.length === 0 ? "" : `${turns} ${state.key}`;

function wayTo(position: StepPosition): StepPosition[] {
  const way: StepPosition[] = [];
  for (let here = position; here.before; here = here.before) way.push(here);
  return way.reverse();
}

/**
 * The game of a step problem. It has the turns and the keys of a `ReplayedGame`, but goes from state to state, and so replays
 * nothing.
 */
export class StepGame<M extends Model> implements Oblivious<M, StepPosition> {
  readonly start: StepPosition;
  readonly shortcuts: Shortcuts<StepPosition>;
  private readonly states = new Map<string, KeyedState>();
  private readonly inputs = new Map<string, Sent>();

  constructor(
    private readonly problem: Problem<M>,
    private readonly game: GameSpec<M>,
    private readonly rules: AnyStepRules,
  ) {
    const { setup, moves, depth } = game;
    // That reasons about an optimum which has the policy's setup.
    const holds = offlineFieldsOf(problem, setup) ? undefined : rules.definition.holds;
    this.start = { turn: -1, sent: this.sentAs([]), state: this.stateOf(rules.start) };
    this.shortcuts = {
      id: ({ sent, state }) => sent.id * 2 ** 25 + state.id,
      input: ({ sent }) => sent.id,
      // Preparing an input may refuse it, or change what it is worth.
      value: problem.prepare ? undefined : ({ state }) => state.value ?? this.valueOf(state),
      holds:
        holds &&
        (({ state, sent: { turns } }, ratio) => {
          const requests = turns.map((turn) => moves[turn]);
          return holds(state.data, ratio, { setup, requests, moves, left: depth - turns.length });
        }),
    };
  }

  key(position: StepPosition): string {
    return keyOf(
      wayTo(position).map(({ turn }) => turn),
      position,
    );
  }

  /** The same rules, in whose keys the turns are sorted where the problem is free of order. */
  merged(): GameTree<M, StepPosition> {
    return variantOf<M, StepPosition>(this, {
      key: (position: StepPosition) => keyOf(position.sent.turns, position),
    });
  }

  turns({ sent, turn }: StepPosition): number[] {
    return movesAfter(this.problem, this.game, sent.turns.length, this.game.moves[turn]);
  }

  inOrder({ sent }: StepPosition): number[] {
    return sent.turns.length < this.game.depth ? [sent.turns.length] : [];
  }

  replies(before: StepPosition, given: Turn): StepPosition[] {
    const [turn, { sent, state }] = [given as number, before];
    sent.next[turn] ??= this.sentAs([...sent.turns, turn]);
    state.after[turn] ??= [
      ...new Set(this.options(state.data, turn).map(({ after }) => this.stateOf(after))),
    ];
    return state.after[turn].map((after) => ({ before, turn, sent: sent.next[turn], state: after }));
  }

  inputAt(position: StepPosition): Prefix<M> {
    const turns = wayTo(position).map(({ turn }) => turn);
    return { name: turns.join(), requests: turns.map((turn) => this.game.moves[turn]) };
  }

  ending(position: StepPosition): Ending<M> | undefined {
    const way = wayTo(position);
    const input = finalForm(
      this.problem,
      this.game.setup,
      way.map(({ turn }) => this.game.moves[turn]),
    );
    const decide = (): unknown[] => way.map(this.follower());
    return (
      input && {
        ...input,
        get solution() {
          return decide();
        },
      }
    );
  }

  respond(reply: (position: StepPosition, turn: Turn) => StepPosition): Decide<M> {
    const follow = this.follower();
    let position = this.start;
    return (view) => {
      const isShown = (move: object): boolean =>
        [...this.rules.requestFields, ...Object.keys(move)].every((field) =>
          isDeepStrictEqual(Reflect.get(move, field), Reflect.get(view as object, field)),
        );
      position = reply(position, this.game.moves.findIndex(isShown));
      return follow(position);
    };
  }

  /** Gives the decision for each stride of a play in turn. It keeps the real state, of which a stride's may be a renaming. */
  private follower(): (stride: StepPosition) => unknown {
    let real = this.rules.start;
    return ({ turn, state }) => {
      const option = this.options(real, turn).find(({ after }) => this.rules.key(after) === state.key);
      if (!option)
        throw new InternalError(
          `the key of ${this.problem.id} is wrong: ${show(real)} has that of a state which leads to ${state.key}, and does not lead there itself`,
        );
      real = option.after;
      return option.decision;
    };
  }

  private options(state: object, turn: number): { decision: unknown; after: object }[] {
    const { rules } = this;
    const view = rules.view(state, this.game.moves[turn]);
    return rules.decisions(view).map((decision) => {
      const fault = rules.definition.allows && rules.fault(view, decision);
      if (fault)
        throw new InternalError(
          `the referee of ${this.problem.id} refuses ${show(decision)}, which its decisions list: ${fault}`,
        );
      return { decision, after: rules.after(state, view, decision) };
    });
  }

  private valueOf(state: KeyedState): number {
    state.value = this.rules.value(state.data);
    return state.value;
  }

  private stateOf(data: object): KeyedState {
    const key = this.rules.key(data);
    const state = this.states.get(key) ?? { id: this.states.size, key, data, after: [], value: undefined };
    this.states.set(key, state);
    return state;
  }

  private sentAs(turns: number[]): Sent {
    const name = (this.problem.isOrderFree ? turns.sort((a, b) => a - b) : turns).join();
    const sent = this.inputs.get(name) ?? { id: this.inputs.size, turns, next: [] };
    this.inputs.set(name, sent);
    return sent;
  }
}
