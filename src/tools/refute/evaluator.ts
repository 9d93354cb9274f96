import { setImmediate } from "node:timers/promises";
import { sumOf } from "../../base/numbers/rounding.js";
import type { Choices } from "../../modelling/games/choices.js";
import { isRefusal } from "../../modelling/games/unlisted.js";
import { Foul, InputError, InstanceError, messageOf, RuleViolation } from "../../simulator/errors.js";
import type { EndEvent, PlayEvent } from "../../simulator/events.js";
import { Feed } from "../../simulator/feed.js";
import type { Warn } from "../../simulator/instance.js";
import { offlineFieldsOf } from "../../simulator/offline.js";
import { type Optimum, quickOptimum } from "../../simulator/optimum.js";
import type { Policy } from "../../simulator/policy.js";
import type { Instance, Interval, Model, Referee } from "../../simulator/problem.js";
import { fallingAs } from "../../simulator/random.js";
import { type RunResult, resultOf } from "../../simulator/result.js";
import { playPlainly, type Steering } from "../../simulator/run.js";
import { OverTime, repeatSupervised } from "../../simulator/run-limit.js";
import { ratioOf } from "../../simulator/values.js";
import { hasStatedKey } from "../engine/games/plain.js";
import { Branches, branchOf } from "./branches.js";
import type { Cases, RefuteSpec } from "./cases.js";
import { Leaders, type Outcomes, outcomeOf, type Response, type Standing } from "./finds.js";

export interface PlayObservers extends Steering {
  emit?(event: PlayEvent): void;
  readonly warn?: Warn;
}

/** An adversary gets at least so many moves before it is said not to end. */
const ENOUGH_MOVES = 20_000;

/** The characters of all the inputs whose optima are remembered. */
const CACHE_SIZE = 20_000_000;

/** To keep an optimum that was found faster costs more than it saves. */
const WORTH_KEEPING_MS = 0.02;

const BREATH_MS = 100;

class Endless extends Foul {}

/** A play has run into the run limit through nobody's fault. */
export class TooSlow extends InputError {}

/** Yields after each play. */
export type Work<T> = Generator<void, T>;

/** The means of several runs' figures. */
export function expectationOf(
  runs: readonly RunResult[],
  { cases }: Cases,
): { value: number; optimum: Interval; ratio: Interval } {
  if (runs.length === 1) return runs[0];
  const mean = (figure: (run: RunResult) => number): number =>
    sumOf(runs.keys(), (at) => cases[at].probability * figure(runs[at]));
  const value = mean((run) => run.value);
  const optimum = { lower: mean((run) => run.optimum.lower), upper: mean((run) => run.optimum.upper) };
  return { value, optimum, ratio: ratioOf(runs[0].objective, value, optimum) };
}

const inputOf = ({ instance, witness }: EndEvent): string => JSON.stringify([instance, witness?.value]);

/** Plays responses against one adversary, and keeps the best. */
export class Evaluator {
  leaders = new Leaders();
  branches = new Branches();
  plays = 0;
  /** The moves of all plays, and one for each start. */
  allMoves = 0;
  /** The moves of the latest play, and the case that it is of. */
  moves = 0;
  private at = 0;
  private movedAt = 0;
  onPause?: () => void;
  /** Whether a response has got the ratio 1, where none can get less. */
  isAtFloor = false;
  /** Whether an adversary that was taken for certain has drawn a random number. All plays were then only samples. */
  hasDrawn = false;
  /** Whether plays can be merged by the referee's keys. It is known after the first. */
  hasKeys = false;
  /** The latest response's expected value, and the best offline solution to its first input. */
  latest?: { readonly value: number; readonly offline: unknown };
  /** Those of the plays by which every response is to be covered. */
  outcomes: Outcomes = new Map();
  longestInput?: Instance;
  private ended?: { readonly end: EndEvent; readonly referee: Referee<Model>; input?: string };
  private pending?: () => Response;
  private readonly optima = new Map<string, Optimum>();
  private cached = 0;

  constructor(
    readonly matchup: RefuteSpec,
    readonly table: Cases,
    /** The most moves that the adversary has made against the model's policies, once those have played. */
    public usualMoves?: number,
  ) {}

  private get maxMoves(): number {
    return Math.max(ENOUGH_MOVES, 50 * (this.usualMoves ?? Infinity));
  }

  /** Whether the referee's key is one that somebody wrote, and so may forget names, or be wrong. */
  get hasStatedKey(): boolean {
    const { problem, adversary, setup, seed, plainness } = this.matchup;
    return !plainness && hasStatedKey(problem, Feed.of(problem, adversary, setup, seed).setup);
  }

  /** That of the latest play, if it has come to its end. */
  get outcome(): string | undefined {
    if (!this.ended) return undefined;
    const { end, referee, input } = this.ended;
    const named = this.table.chance === "none" ? (input ?? inputOf(end)) : String(this.at);
    return outcomeOf(named, referee.key?.(), end.value);
  }

  /** Enters the latest play among the `outcomes`. */
  noteOutcome(choices: () => Choices): void {
    const { outcome, outcomes, at } = this;
    if (outcome !== undefined && !outcomes.has(outcome)) outcomes.set(outcome, { at, choices: choices() });
  }

  /** Whether the adversary was found at fault, or has drawn, which leaves nothing to look for here. */
  get isSettled(): boolean {
    return this.hasDrawn || this.leaders.best?.fault !== undefined;
  }

  /** One play of one case. It throws at a player who breaks a rule. */
  play(
    policy: Policy,
    at: number,
    { onMove, onAnswer, emit, warn = () => {} }: PlayObservers = {},
  ): EndEvent {
    const { problem, adversary, setup } = this.matchup;
    const { seed, draws } = this.table.cases[at];
    [this.moves, this.at, this.movedAt] = [0, at, performance.now()];
    const maxMoves = this.maxMoves;
    this.plays++;
    this.ended = undefined;
    let seated!: Referee<Model>;
    const feed = Feed.of(problem, adversary, setup, seed, draws && fallingAs(draws));
    const steering: Steering = {
      onSeat: (referee) => {
        seated = referee;
        this.hasKeys = Boolean(referee.key && problem.decisions && !feed.overhear);
      },
      onMove: (move, referee) => {
        if (this.moves++ === maxMoves)
          throw new Endless("adversary", `it has not ended after ${maxMoves} moves`);
        this.movedAt = performance.now();
        onMove?.(move, referee);
      },
      onAnswer,
    };
    try {
      const end = playPlainly({ problem, policy, seed, warn, emit, steering }, feed);
      this.ended = { end, referee: seated };
      if (end.instance.requests.length > (this.longestInput?.requests.length ?? -1))
        this.longestInput = end.instance;
      return end;
    } catch (error) {
      if (error instanceof RuleViolation || !isRefusal(problem, error)) throw error;
      throw new RuleViolation("policy", policy.label, this.moves, messageOf(error));
    } finally {
      this.allMoves += this.moves + 1;
      this.hasDrawn ||= feed.random && this.table.chance === "none";
    }
  }

  /** Plays a response on every case. A foul of the response is thrown, and one of the adversary is its standing. */
  judge(response: () => Response, playerOf: (at: number) => Policy, observers?: PlayObservers): Standing {
    const work = this.judging(response, playerOf, observers);
    for (;;) {
      const { done, value } = work.next();
      if (done) return value;
    }
  }

  /** The same, with a run limit for each play. Undefined if the adversary hangs, or was at fault already. */
  judgeInTurn(
    response: () => Response,
    playerOf: (at: number) => Policy,
    observers?: PlayObservers,
  ): Promise<Standing | undefined> {
    return this.complete(this.judging(response, playerOf, observers));
  }

  private *judging(
    response: () => Response,
    playerOf: (at: number) => Policy,
    observers?: PlayObservers,
  ): Work<Standing> {
    this.pending = response;
    const runs: RunResult[] = [];
    let input: string | undefined;
    for (const [at, { optimum }] of this.table.cases.entries()) {
      let end: EndEvent;
      try {
        end = this.play(playerOf(at), at, observers);
      } catch (error) {
        return this.blame(error);
      }
      input = optimum ? undefined : inputOf(end);
      if (this.ended) this.ended.input = input;
      runs.push(resultOf(end, optimum ?? this.optimumOf(end, input as string)));
      if (runs.length < this.table.cases.length) yield;
    }
    const { value, ratio } = expectationOf(runs, this.table);
    const { lower, upper } = this.matchup.isAbsolute ? { lower: value, upper: value } : ratio;
    // Only a single input's optimum is looked at again, so otherwise the lower end is all that counts.
    const isOpen = lower < upper && this.table.chance === "none";
    const standing = isOpen ? { lower, upper, openInput: input } : { lower, upper: lower };
    this.leaders.offer(standing, response);
    if (this.table.chance === "none")
      this.branches.offer(branchOf(this.moves, runs[0].instance.requests), lower, response);
    this.latest = { value, offline: runs[0].optimum.solution };
    const { problem, isAbsolute } = this.matchup;
    const mayBeBelow = problem.augmented || offlineFieldsOf(problem, runs[0].instance.setup);
    if (upper === 1 && !mayBeBelow && !problem.doubt && !isAbsolute) this.isAtFloor = true;
    return standing;
  }

  /** Repeats a step that plays, until the matchup is settled at the latest. Now and then it lets the program breathe. */
  async repeat(goesOn: () => boolean, step: () => void): Promise<void> {
    const isDue = (): boolean => !this.isSettled && goesOn();
    try {
      while (isDue()) {
        const pause = performance.now() + BREATH_MS;
        repeatSupervised(() => isDue() && performance.now() < pause, step, this.matchup.runLimit);
        this.onPause?.();
        await setImmediate();
      }
    } catch (error) {
      if (!(error instanceof OverTime && this.pending)) throw error;
      this.overTime(error);
    }
  }

  /** Undefined if it was stopped first. */
  async complete<T>(work: Work<T>, goesOn = (): boolean => true): Promise<T | undefined> {
    let last: IteratorResult<void, T> | undefined;
    await this.repeat(
      () => !last?.done && goesOn(),
      () => {
        last = work.next();
      },
    );
    return last?.done ? last.value : undefined;
  }

  /** An adversary that keeps silent, or goes on for far longer than usual, is at fault. Otherwise the play is just slow. */
  private overTime(error: OverTime): void {
    const { runLimit } = this.matchup;
    if (error.culprit === "adversary" && performance.now() - this.movedAt > 500 * runLimit) this.blame(error);
    else if (this.moves > Math.max(4 * (this.usualMoves ?? 0), ENOUGH_MOVES / 10))
      this.convict(`it has not ended after ${runLimit} s, which is the run limit`, true);
    else throw new TooSlow(`a play took more than ${runLimit} s, which is the run limit`);
  }

  private blame(error: unknown): Standing {
    if (error instanceof InstanceError && error.path[0] !== "setup")
      return this.convict(`its input is outside the model: ${error.message}`, false);
    if (!(error instanceof RuleViolation && error.culprit === "adversary")) throw error;
    const isEndless = error instanceof OverTime || error.cause instanceof Endless;
    return this.convict(
      error.cause instanceof Endless ? error.rule : `step ${error.step}: ${error.rule}`,
      isEndless,
    );
  }

  private convict(reason: string, isEndless: boolean): Standing {
    const message = `adversary "${this.matchup.adversary.label}", ${reason}`;
    const standing = { lower: -Infinity, upper: -Infinity, fault: { message, at: this.at, isEndless } };
    this.leaders.offer(standing, this.pending as () => Response);
    return standing;
  }

  private optimumOf({ instance, witness }: EndEvent, input: string): Optimum {
    const known = this.optima.get(input);
    if (known) return known;
    const start = performance.now();
    const optimum = quickOptimum(this.matchup.problem, instance, witness);
    if (performance.now() - start < WORTH_KEEPING_MS) return optimum;
    this.cached += input.length + 1000;
    if (this.cached > CACHE_SIZE) {
      this.optima.clear();
      this.cached = 0;
    }
    this.optima.set(input, optimum);
    return optimum;
  }
}
