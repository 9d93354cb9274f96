import { instant } from "../base/numbers/rounding.js";
import type { Overhearing } from "./adversary.js";
import { blame, Foul, InputError, type InstanceError, RuleViolation, show } from "./errors.js";
import type { EndEvent, RunEvent } from "./events.js";
import type { Feed, FixedInput } from "./feed.js";
import { sealInstance, type Warn } from "./instance.js";
import { LocalReferee } from "./local-referee.js";
import { checkResolution, localOf, originOf, solutionFrom } from "./parts/origin.js";
import { expectPlayer, expectSupport } from "./player.js";
import type { Policy } from "./policy.js";
import type { Decide, Instance, Model, Problem, Referee, Table } from "./problem.js";
import { assignRole, beginTurn, endTurn, POLICY, unseededWarning } from "./pulse.js";
import { createRandom, type Random, type Seed } from "./random.js";
import { supervised } from "./run-limit.js";
import { scorePlayed } from "./values.js";

/** Where events go. An RxJS subscriber is one. */
export interface Listener<M extends Model> {
  readonly closed: boolean;
  next(event: RunEvent<M>): void;
}

export interface PlayOptions<M extends Model> extends Partial<Overhearing<M>> {
  readonly problem: Problem<M>;
  readonly policy: Policy<M>;
  readonly seed: Seed;
  readonly listener?: Listener<M>;
  /** Stands in for the policy's seeded stream. */
  readonly random?: Random;
  readonly warn?: Warn;
  /** Stands between the input and the referee, for a tool that follows the moves. */
  intercept?(referee: Referee<M>): Omit<Referee<M>, "finish">;
}

/** Unwinds a run whose listener has gone, from however deep in a referee's loop. */
export const STOPPED = Symbol("stopped");

/** The policy's side of a run: seats it at a referee, publishes the events, and has the result checked. */
export class Run<M extends Model> implements Table<M> {
  readonly referee: Referee<M>;
  readonly admitted: M["written"][] = [];
  private requests = 0;
  private decisions = 0;
  private randomized: boolean;
  private unseeded = false;

  constructor(
    private readonly options: PlayOptions<M>,
    readonly setup: M["setup"],
    private readonly source: string,
    /** The input, if it is fixed. Otherwise it is put together from the admitted requests. */
    private readonly input: Instance<M> | "oblivious" | "adaptive",
  ) {
    const { problem, policy, seed } = options;
    expectPlayer(policy, "policy", problem);
    expectSupport(policy, setup);
    this.randomized = policy.randomized;
    if (options.listener) this.publish({ type: "start", problem, policy, source, setup, seed });
    try {
      this.referee = this.seatReferee();
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** A policy that does not mind is played near time 0, unless an adversary shares its clock. */
  private seatReferee(): Referee<M> {
    const {
      input,
      options: { problem, policy },
    } = this;
    const { origin: rules, time } = problem;
    if (!rules || !policy.shiftInvariant || input === "adaptive") return problem.referee(this);
    if (input === "oblivious") return time ? new LocalReferee(problem, rules, this) : problem.referee(this);
    const origin = originOf(rules, input);
    return origin === 0 ? problem.referee(this) : new LocalReferee(problem, rules, this, origin);
  }

  get expected(): number | undefined {
    return typeof this.input === "string" ? undefined : this.input.requests.length;
  }

  /** The reading from which the referee counts. */
  private get origin(): number {
    return (this.referee instanceof LocalReferee && this.referee.origin) || 0;
  }

  /** Where an input that starts far from 0 is played on its own clock, says what that costs. */
  checkClock(instance: Instance<M>): void {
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
    const { overhear } = this.options;
    if (!overhear) return consult;
    return (view) => {
      const decision = consult(view);
      overhear(view, setup, decision);
      return decision;
    };
  }

  admit(request: M["written"]): void {
    if (typeof this.input === "string") this.admitted.push(request);
    const index = this.requests++;
    if (this.options.listener) this.publish({ type: "request", index, request });
  }

  announce(decision: M["decision"], time?: number): void {
    const step = ++this.decisions;
    if (this.options.listener) this.publish({ type: "decision", step, time, decision });
  }

  /** The error with the policy's name and step, if it is the policy's foul. */
  explain(error: unknown): unknown {
    if (!(error instanceof Foul) || error.culprit !== "policy") return error;
    const rule = this.origin === 0 ? error.message : `${error.message} (counted from ${this.origin})`;
    return new RuleViolation("policy", this.options.policy.label, this.decisions + 1, rule, error);
  }

  /** Ends a run whose moves came from a feed. */
  conclude(feed: Feed<M>, warn: Warn): EndEvent<M> {
    const solution = this.referee.finish();
    const instance = sealInstance(this.options.problem, { setup: this.setup, requests: this.admitted }, warn);
    this.checkClock(instance);
    feed.review(instance, warn);
    const input = { instance, witness: feed.witness(instance), randomInput: feed.random };
    return this.score(input, solution);
  }

  score(input: Omit<FixedInput<M>, "source">, played: M["solution"]): EndEvent<M> {
    const { problem, policy, seed } = this.options;
    const { instance, witness, randomInput } = input;
    const local = this.origin !== 0 && localOf(problem.origin, instance)?.instance;
    const value = scorePlayed(problem, local || instance, played);
    if (this.unseeded) this.options.warn?.(unseededWarning(`policy "${policy.label}"`));
    const { source, unseeded } = this;
    const end: EndEvent<M> = {
      type: "end",
      problem,
      policy: policy.label,
      source,
      seed,
      instance,
      solution: solutionFrom(problem.origin, this.origin, played),
      value,
      witness,
      randomized: this.randomized || unseeded,
      adaptive: this.input === "adaptive",
      randomInput,
    };
    return unseeded ? { ...end, unseeded } : end;
  }

  private publish(event: RunEvent<M>): void {
    const { listener } = this.options;
    listener?.next(event);
    if (listener?.closed) throw STOPPED;
  }
}

/** Plays a policy on an input that is fixed already. */
export function playInput<M extends Model>(options: PlayOptions<M>, input: FixedInput<M>): EndEvent<M> {
  return supervised(() => playFixed(options, input));
}

function playFixed<M extends Model>(options: PlayOptions<M>, input: FixedInput<M>): EndEvent<M> {
  const { setup, requests } = input.instance;
  const run = new Run(options, setup, input.source, input.instance);
  const { referee } = run;
  run.checkClock(input.instance);
  const door = options.intercept?.(referee) ?? referee;
  try {
    for (let index = 0; index < requests.length; index++) door.release(requests[index]);
    return run.score(input, referee.finish());
  } catch (error) {
    throw run.explain(error);
  }
}

/** Plays a policy against an adversary, move by move. */
export function playAdversary<M extends Model>(
  options: PlayOptions<M>,
  feed: Feed<M>,
  warn: Warn,
): EndEvent<M> {
  return supervised(() => {
    const run = new Run(
      { ...options, warn, overhear: feed.overhear },
      feed.setup,
      feed.name,
      feed.adaptive ? "adaptive" : "oblivious",
    );
    try {
      feed.passAll(options.intercept?.(run.referee) ?? run.referee);
      return run.conclude(feed, warn);
    } catch (error) {
      throw feed.explain(run.explain(error));
    }
  });
}
