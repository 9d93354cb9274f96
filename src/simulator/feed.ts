import { isHeapFull } from "../base/memory.js";
import type { Adversary, Overhearing, Play } from "./adversary.js";
import { blame, Foul, InputError, InstanceError, messageOf, RuleViolation, show } from "./errors.js";
import type { Scored } from "./events.js";
import { parseRequest, parseSetup, type Warn } from "./instance.js";
import { MAX_REQUESTS } from "./limits.js";
import { offlineFieldsOf } from "./offline.js";
import { lossOf, originOf } from "./parts/origin.js";
import { expectPlayer, expectSupport } from "./player.js";
import { Predicting, type Predictor } from "./predictor.js";
import type { Instance, Model, Problem, Referee } from "./problem.js";
import { ADVERSARY, assignRole, beginTurn, endTurn, unseededWarning } from "./pulse.js";
import { createRandom, type Random, type Seed } from "./random.js";
import { OverTime, supervised } from "./run-limit.js";
import { GeneratorSender, type Sender, StreamSender } from "./senders.js";
import { scoreOf } from "./values.js";

/** The referee, as far as an adversary has to do with it. */
export type Receiver<M extends Model> = Pick<Referee<M>, "release" | "wait" | "reveal">;

export const noSuchMove = ({ id }: Pick<Problem, "id">, verb: string): Foul =>
  new Foul("adversary", `${id} has no move { ${verb} }`);

/** The input's side of a run: validates each move before the referee sees it. */
export class Feed<M extends Model> {
  /** Whether the adversary drew a random number. */
  random = false;
  setup!: M["setup"];
  /** The adversary. A plain stream has none. */
  sender?: Sender;
  /** Where an adaptive adversary wants to be told the decisions themselves. */
  overhear?: Overhearing<M>["overhear"];
  /** Whether a stream that was not declared adaptive could have seen the run. */
  hasSeen = false;
  private unseeded = false;
  /** Whether the adversary was written for the original of a variant. */
  private isInherited = false;
  private moves = 0;
  private latest = -Infinity;
  private predicting?: Predicting<M>;
  private unread?: UnreadFields;
  private shortest?: (request: M["written"]) => number | undefined;

  constructor(
    private readonly problem: Problem<M>,
    readonly name: string,
    readonly adaptive = false,
  ) {}

  /** A feed for an adversary that has chosen its setup and is about to move. */
  static of<M extends Model>(
    problem: Problem<M>,
    adversary: Adversary<M>,
    overrides: object | undefined,
    seed: Seed,
    /** Stands in for the adversary's seeded stream. Draws from it do not count as `random`. */
    stream?: Random,
  ): Feed<M> {
    expectPlayer(adversary, "adversary", problem);
    const feed = new Feed(problem, adversary.label, adversary.adaptive);
    feed.isInherited = adversary.problem !== problem.id;
    const random =
      stream ??
      createRandom(seed, "adversary", () => {
        feed.random = true;
      });
    const start = (): void => {
      assignRole(ADVERSARY, adversary.label);
      beginTurn(ADVERSARY, 0);
      feed.setup = parseSetup(problem, { ...adversary.setup(random), ...overrides });
      expectSupport(adversary, feed.setup);
      feed.unread = problem.inputFields && new UnreadFields(problem, overrides);
      const setup = feed.unread?.watching(feed.setup) ?? feed.setup;
      const sending = { name: feed.name, adaptive: feed.adaptive, onUnseeded: () => feed.drewUnseeded() };
      const open = adversary.open?.bind(adversary, setup, random);
      if (open) feed.sender = new StreamSender(open, sending);
      else {
        const play: Play<M> & Partial<Overhearing<M>> = adversary.start(setup, random);
        feed.sender = new GeneratorSender(play, sending);
        if (feed.adaptive) feed.overhear = play.overhear;
      }
      if (endTurn()) feed.drewUnseeded();
    };
    try {
      supervised(start);
    } catch (error) {
      throw error instanceof OverTime ? error : feed.explain(blame("adversary", error));
    }
    return feed;
  }

  /** Passes one move to the referee and returns the answer. */
  pass(move: unknown, referee: Receiver<M>): M["feedback"] {
    if (++this.moves > MAX_REQUESTS) throw new Foul("adversary", `a run has at most ${MAX_REQUESTS} moves`);
    // To look at the heap takes time, and requests of which so many have fitted are small.
    if (this.moves % (this.moves < 16_384 ? 64 : 512) === 0 && isHeapFull())
      throw new InputError(
        `"${this.name}" fills the memory after ${this.moves} moves; choose a shorter input, or raise Node's --max-old-space-size`,
      );
    if (typeof move === "object" && move !== null) {
      if ("until" in move) return this.permit("until", referee.wait).call(referee, move.until);
      if ("reveal" in move) return this.permit("reveal", referee.reveal).call(referee, move.reveal);
    }
    const request = this.validate(move);
    if (!this.predicting) return referee.release(request);
    const predicted = this.predicting.fill(request);
    this.random ||= this.predicting.isRandom;
    return referee.release(predicted);
  }

  /** Has a predictor fill in each request as it comes. */
  predictedBy(predictor: Predictor<M> | undefined, seed: Seed): this {
    if (predictor?.clairvoyant)
      throw new InputError(
        `predictor "${predictor.label}" is told the truth, so it needs the whole input first, which "${this.name}" does not give`,
      );
    this.predicting = predictor && new Predicting(this.problem, predictor, this.setup, seed);
    return this;
  }

  /** Plays the adversary to its end, in a plain loop. */
  passAll(referee: Receiver<M>): void {
    this.sender?.sendAll((move) => this.pass(move, referee));
  }

  /** Warns of what makes the input that was fed less than it seems. */
  review({ requests }: Instance<M>, warn: Warn): void {
    if (this.unseeded) warn(unseededWarning(`adversary "${this.name}"`));
    this.unread?.report(`adversary "${this.name}"`, warn);
    if (requests.length === 0)
      warn(
        `${this.sender ? `adversary "${this.name}"` : "the stream"} yielded no request, so the input is empty`,
      );
  }

  private drewUnseeded(): void {
    this.random = this.unseeded = true;
  }

  /** The solution that the adversary returned, checked. */
  witness(instance: Instance<M>): Scored<M> | undefined {
    const solution = this.sender?.witness;
    if (solution === undefined) return undefined;
    try {
      return { solution, value: scoreOf(this.problem, instance, solution, "offline") };
    } catch (error) {
      // A construction knows nothing of a setup that only the optimum has, or of a rule that a variant has added.
      if (offlineFieldsOf(this.problem, instance.setup) || this.isInherited) return undefined;
      throw this.explain(new Foul("adversary", `a witness must be feasible, but ${messageOf(error)}`));
    }
  }

  /** The error with the adversary's name and step, if it is the adversary's foul. */
  explain(error: unknown): unknown {
    if (!(error instanceof Foul) || error.culprit !== "adversary") return error;
    const step = this.moves + Number(this.sender?.hasThrown ?? false);
    return new RuleViolation("adversary", this.name, Math.max(step, 1), error.message, error);
  }

  private permit<F>(verb: string, handler: F | undefined): F {
    if (this.sender && !this.adaptive)
      throw new Foul("adversary", `only an adaptive adversary may yield { ${verb} }`);
    if (!handler) throw noSuchMove(this.problem, verb);
    this.hasSeen = true;
    return handler;
  }

  /** Only the whole input shows its origin, so this refuses what no origin would save. An adaptive run has none. */
  private refuseLoss(request: M["written"]): void {
    const { origin: rules } = this.problem;
    this.shortest ??= rules?.shortest?.(this.setup);
    if (!rules || !this.shortest) return;
    const stretch = this.shortest(request);
    const reading = rules.reading(request);
    if (lossOf(stretch, reading, 0) === undefined) return;
    const origin = this.adaptive ? 0 : originOf(rules, { setup: this.setup, requests: [request] });
    const loss = lossOf(stretch, reading, origin);
    if (loss !== undefined) throw new InstanceError([], loss);
  }

  private validate(move: unknown): M["written"] {
    let request: M["written"];
    try {
      request = parseRequest(this.problem, this.setup, move);
      this.refuseLoss(request);
    } catch (error) {
      if (!(error instanceof InstanceError)) throw error;
      throw new Foul("adversary", `the request ${show(move)} is outside the model: ${error.message}`);
    }
    const time = this.problem.time?.(request) ?? this.latest;
    if (time < this.latest) {
      throw new Foul("adversary", `no release in the past: time ${time} comes after time ${this.latest}`);
    }
    this.latest = time;
    return request;
  }
}

/** Tells which of a problem's `inputFields` a user has set, and whatever makes the requests has not read. */
export class UnreadFields {
  private readonly unread: Set<string>;

  constructor({ inputFields = [] }: Pick<Problem, "inputFields">, overrides: object = {}) {
    this.unread = new Set(inputFields.filter((field) => Reflect.get(overrides, field) !== undefined));
  }

  /** The same fields, with an eye on them. */
  watching<Fields extends object>(fields: Fields): Fields {
    if (this.unread.size === 0) return fields;
    return new Proxy(fields, {
      get: (target, field) => {
        this.unread.delete(field as string);
        return Reflect.get(target, field);
      },
    });
  }

  report(source: string, warn: (message: string) => void): void {
    for (const field of this.unread)
      warn(`${field} has no effect here, as ${source} gives its requests in full`);
  }
}
