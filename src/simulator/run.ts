import { instant } from "../base/numbers/rounding.js";
import { blame, Foul, InputError, type InstanceError, RuleViolation, show } from "./errors.js";
import type { EndEvent, PlayEvent } from "./events.js";
import { Feed, noSuchMove, type Receiver } from "./feed.js";
import { expectAnnounced, sealInstance, type Warn } from "./instance.js";
import { LocalReferee } from "./local-referee.js";
import { checkResolution, localOf, originOf, solutionFrom } from "./parts/origin.js";
import { expectPlayer, expectSupport } from "./player.js";
import type { Policy } from "./policy.js";
import type { Decide, Instance, Model, Move, Problem, Referee, Table } from "./problem.js";
import { ADMITTED, assignRole, beginTurn, endTurn, POLICY, pulse, unseededWarning } from "./pulse.js";
import { createRandom, type Random, type Seed } from "./random.js";
import { supervised } from "./run-limit.js";
import type { FixedInput } from "./sources.js";
import { scorePlayed } from "./values.js";

/** A move of the adversary, on its way to the referee. */
export type Passed =
  { readonly request: object } | { readonly until: unknown } | { readonly reveal: unknown };

/** Lets a tool that tries many plays end one early, and see what the adversary reads of its answers. */
export interface Steering {
  onSeat?(referee: Referee<Model>): void;
  /** A move is about to be passed on. This may throw, to end the play. */
  onMove?(move: Passed, referee: Referee<Model>): void;
  /** Gives what the adversary gets in place of an answer. */
  onAnswer?(feedback: unknown): unknown;
}

export interface Seating<M extends Model> {
  readonly problem: Problem<M>;
  readonly policy: Policy<M>;
  readonly seed: Seed;
  /** Stands in for the policy's seeded stream. */
  readonly random?: Random;
  readonly warn?: Warn;
  /** Gets every event but the end, which is returned. */
  emit?(event: PlayEvent<M>): void;
  readonly steering?: Steering;
}

/** One run: seats the policy at a referee, passes the moves on, emits the events, and has the result checked. */
export class Run<M extends Model> implements Table<M>, Receiver<M> {
  readonly setup: M["setup"];
  private readonly source: string;
  private readonly referee: Referee<M>;
  private readonly admitted: M["written"][] = [];
  private requests = 0;
  private decisions = 0;
  private randomized: boolean;
  private unseeded = false;
  /** The latest simulated time of an event. */
  private time: number | undefined;
  /** The request that the referee is dealing with. */
  private request: M["written"] | undefined;
  /** Lets a policy that lives in another process drop its state. */
  private endPolicy: (() => void) | undefined;

  constructor(
    private readonly options: Seating<M>,
    /** The input, if it is fixed. Otherwise it is put together from the admitted requests. */
    private readonly input: FixedInput<M> | Feed<M>,
  ) {
    const { problem, policy, seed } = options;
    const setup = input instanceof Feed ? input.setup : input.instance.setup;
    const source = input instanceof Feed ? input.name : input.source;
    [this.setup, this.source, this.randomized] = [setup, source, policy?.randomized];
    expectPlayer(policy, "policy", problem);
    expectSupport(policy, setup);
    if (input instanceof Feed) expectAnnounced(problem, setup, `"${source}"`);
    options.emit?.({ type: "start", time: problem.time && 0, problem, policy, source, setup, seed });
    try {
      this.referee = this.seatReferee();
    } catch (error) {
      throw this.explain(error);
    }
    options.steering?.onSeat?.(this.referee);
    if (!(input instanceof Feed)) this.checkClock(input.instance);
  }

  /** A policy that does not mind is played near time 0, unless an adversary shares its clock. */
  private seatReferee(): Referee<M> {
    const {
      input,
      options: { problem, policy },
    } = this;
    const { origin: rules, time } = problem;
    if (!rules || !policy.shiftInvariant) return problem.referee(this);
    if (input instanceof Feed)
      return time && !input.adaptive ? new LocalReferee(problem, rules, this) : problem.referee(this);
    const origin = originOf(rules, input.instance);
    return origin === 0 ? problem.referee(this) : new LocalReferee(problem, rules, this, origin);
  }

  get expected(): number | undefined {
    return this.input instanceof Feed ? undefined : this.input.instance.requests.length;
  }

  /** The reading from which the referee counts. */
  private get origin(): number {
    return (this.referee instanceof LocalReferee && this.referee.origin) || 0;
  }

  /** Where an input that starts far from 0 is played on its own clock, says what that costs. */
  private checkClock(instance: Instance<M>): void {
    const origin = originOf(this.options.problem.origin, instance);
    if (origin === this.origin) return;
    const { problem, policy, warn = () => {} } = this.options;
    const where = `policy "${policy.label}" is played on the input's own readings, near ${origin}`;
    try {
      checkResolution(problem.origin, instance, 0, warn);
    } catch (error) {
      throw new InputError(`${where}, where ${(error as InstanceError).reason}`);
    }
    const grain = `${where}, where those ${instant(origin).toPrecision(2)} apart count as equal`;
    if (policy.shiftInvariant === false)
      warn(`${where}: its rule reads the clock, so its value depends on where time starts`);
    else
      warn(
        policy.shiftInvariant
          ? grain
          : `${grain}; if its rule looks only at differences, declare shiftInvariant: true`,
      );
  }

  startPolicy(setup: M["setup"]): Decide<M> {
    const random =
      this.options.random ??
      createRandom(this.options.seed, "policy", () => {
        this.randomized = true;
      });
    let decide: Decide<M>;
    assignRole(POLICY, this.options.policy.label);
    beginTurn(POLICY, 0);
    try {
      decide = this.options.policy.start(Object.freeze(setup), random, this.options.warn);
    } catch (error) {
      throw blame("policy", error);
    }
    if (endTurn()) this.unseeded = true;
    if (typeof decide !== "function") {
      throw new Foul("policy", `create must return the function that decides, got ${show(decide)}`);
    }
    this.endPolicy = (decide as { end?(): void }).end;
    const consult: Decide<M> = (view) => {
      beginTurn(POLICY);
      try {
        return decide(view);
      } catch (error) {
        throw blame("policy", error);
      } finally {
        if (endTurn()) this.unseeded = true;
      }
    };
    const overhear = this.input instanceof Feed && this.input.overhear;
    if (!overhear) return consult;
    return (view) => {
      const decision = consult(view);
      overhear(view, setup, decision);
      return decision;
    };
  }

  admit(request: M["written"]): void {
    if (this.input instanceof Feed) this.admitted.push(request);
    const index = this.requests++;
    pulse.counts[ADMITTED] = this.requests;
    this.options.emit?.({ type: "request", time: this.now(request), index, request });
  }

  announce(decision: M["decision"], time?: number): void {
    const step = ++this.decisions;
    this.time = time ?? this.time;
    this.options.emit?.({ type: "decision", step, time, decision });
  }

  /** Takes the input's next move, and returns the answer. */
  pass(move: unknown): M["feedback"] {
    return this.input instanceof Feed ? this.input.pass(move, this) : this.release(move as M["written"]);
  }

  release(request: M["written"]): M["feedback"] {
    this.options.steering?.onMove?.({ request }, this.referee);
    this.request = request;
    return this.answer(request, this.referee.release(request));
  }

  wait(until: M["until"]): M["feedback"] {
    const [referee, move] = [this.unshifted(), { until }];
    if (!referee.wait) throw noSuchMove(this.options.problem, "until");
    this.options.steering?.onMove?.(move, referee);
    this.options.emit?.({ type: "wait", time: this.now(), until });
    return this.answer(move, referee.wait(until));
  }

  reveal(secret: M["secret"]): M["feedback"] {
    const [referee, move] = [this.unshifted(), { reveal: secret }];
    if (!referee.reveal) throw noSuchMove(this.options.problem, "reveal");
    this.options.steering?.onMove?.(move, referee);
    this.options.emit?.({ type: "reveal", time: this.now(), reveal: secret });
    return this.answer(move, referee.reveal(secret));
  }

  private answer(move: Move<M>, feedback: M["feedback"]): M["feedback"] {
    const { emit, steering } = this.options;
    this.request = undefined;
    if (emit) {
      const event = { type: "feedback", time: this.now(), move, feedback } as const;
      emit(this.origin === 0 ? event : { ...event, origin: this.origin });
    }
    return steering?.onAnswer ? steering.onAnswer(feedback) : feedback;
  }

  private unshifted(): Referee<M> {
    return this.referee instanceof LocalReferee ? this.referee.unshifted() : this.referee;
  }

  /** The simulated time, in a model that has one. A referee that does not tell it is where this request arrives. */
  private now(request?: M["written"]): number | undefined {
    const told = this.referee?.now?.() ?? (request && this.options.problem.time?.(request));
    if (told !== undefined) this.time = Math.max(told, this.time ?? told);
    return this.time;
  }

  /** The error with the culprit's name and step, if it is a player's foul. */
  explain(error: unknown): unknown {
    let explained = this.input instanceof Feed ? this.input.explain(error) : error;
    if (error instanceof Foul && error.culprit === "policy") {
      const rule = this.origin === 0 ? error.message : `${error.message} (counted from ${this.origin})`;
      explained = new RuleViolation("policy", this.options.policy.label, this.decisions + 1, rule, error);
    }
    if (explained instanceof RuleViolation && this.request) explained.request ??= this.request;
    return explained;
  }

  /** No more moves come: plays to the end, and has the policy's solution checked. */
  conclude(): EndEvent<M> {
    const { problem, policy, seed, warn = () => {} } = this.options;
    const played = this.referee.finish();
    this.endPolicy?.();
    const { instance, witness, randomInput } =
      this.input instanceof Feed ? this.seal(this.input) : this.input;
    const local = this.origin !== 0 && localOf(problem.origin, instance)?.instance;
    const value = scorePlayed(problem, local || instance, played);
    const { source, unseeded, input } = this;
    if (unseeded) warn(unseededWarning(`policy "${policy.label}"`));
    const end: EndEvent<M> = {
      type: "end",
      time: this.now(),
      problem,
      policy: policy.label,
      source,
      seed,
      instance,
      solution: solutionFrom(problem.origin, this.origin, played),
      value,
      witness,
      randomized: this.randomized || unseeded,
      adaptive: input instanceof Feed && (input.adaptive || input.hasSeen),
      randomInput,
    };
    return unseeded ? { ...end, unseeded } : end;
  }

  private seal(feed: Feed<M>): Omit<FixedInput<M>, "source"> {
    const { problem, warn = () => {} } = this.options;
    const instance = sealInstance(problem, { setup: this.setup, requests: this.admitted }, warn);
    this.checkClock(instance);
    feed.review(instance, warn);
    return { instance, witness: feed.witness(instance), randomInput: feed.random };
  }
}

/** Plays a run in a plain loop, for the tools that play millions. `play` drives the same `Run` from a stream. */
export function playPlainly<M extends Model>(
  options: Seating<M>,
  input: FixedInput<M> | Feed<M>,
): EndEvent<M> {
  return supervised(() => {
    const run = new Run(options, input);
    try {
      if (input instanceof Feed) input.passAll(run);
      else for (const request of input.instance.requests) run.release(request);
      return run.conclude();
    } catch (error) {
      throw run.explain(error);
    }
  });
}
