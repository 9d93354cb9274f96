import type { Observable } from "rxjs";
import { isHeapFull } from "../base/memory.js";
import type { Adversary, Overhearing, Play } from "./adversary.js";
import { blame, Foul, InputError, InstanceError, messageOf, RuleViolation, show } from "./errors.js";
import type { Scored } from "./events.js";
import {
  type InstanceInput,
  type ParseOptions,
  parseInstance,
  parseRequest,
  parseSetup,
  sealInstance,
  type Warn,
} from "./instance.js";
import { MAX_REQUESTS } from "./limits.js";
import { lossOf, originOf } from "./parts/origin.js";
import { expectPlayer, expectSupport } from "./player.js";
import type { Instance, Model, Problem, Referee } from "./problem.js";
import { ADVERSARY, assignRole, beginTurn, endTurn, unseededWarning } from "./pulse.js";
import { createRandom, type Random, type Seed } from "./random.js";
import { OverTime, supervised } from "./run-limit.js";
import { scoreOf } from "./values.js";

/** What an oblivious adversary is handed in place of feedback. */
const BLINDFOLD = new Proxy(
  {},
  {
    get() {
      throw new Foul("adversary", "an oblivious adversary sees no decision (declare adaptive: true)");
    },
  },
);

/** The input's side of a run: validates each move before the referee sees it. */
export class Feed<M extends Model> {
  /** Whether the adversary drew a random number. */
  random = false;
  setup!: M["setup"];
  private unseeded = false;
  private moves = 0;
  private latest = -Infinity;
  private play?: Play<M> & Partial<Overhearing<M>>;
  private returned: unknown;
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
      feed.play = adversary.start(feed.unread?.watching(feed.setup) ?? feed.setup, random);
      if (typeof feed.play?.next !== "function" || Symbol.asyncIterator in feed.play) {
        throw new Foul("adversary", "play must be a synchronous generator, written *play()");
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

  /** Where an adaptive adversary wants to be told the decisions themselves. */
  get overhear(): Overhearing<M>["overhear"] | undefined {
    return this.adaptive ? this.play?.overhear : undefined;
  }

  /** Passes one move to the referee and returns the answer. */
  pass(move: unknown, referee: Omit<Referee<M>, "finish">): M["feedback"] {
    if (++this.moves > MAX_REQUESTS) throw new Foul("adversary", `a run has at most ${MAX_REQUESTS} moves`);
    if (this.moves % 64 === 0 && isHeapFull())
      throw new InputError(
        `"${this.name}" fills the memory after ${this.moves} moves; choose a shorter input, or raise Node's --max-old-space-size`,
      );
    if (typeof move === "object" && move !== null) {
      if ("until" in move) return this.permit("until", referee.wait).call(referee, move.until);
      if ("reveal" in move) return this.permit("reveal", referee.reveal).call(referee, move.reveal);
    }
    return referee.release(this.validate(move));
  }

  /** Plays the adversary to its end. */
  passAll(referee: Omit<Referee<M>, "finish">): void {
    const play = this.play as Play<M>;
    let feedback: unknown;
    try {
      for (;;) {
        let next: IteratorResult<unknown>;
        beginTurn(ADVERSARY);
        try {
          next = play.next(this.adaptive ? feedback : BLINDFOLD);
        } catch (error) {
          this.moves++;
          throw blame("adversary", error);
        }
        if (endTurn()) this.drewUnseeded();
        if (next.done) {
          this.returned = next.value;
          return;
        }
        feedback = this.pass(next.value, referee);
      }
    } finally {
      play.return?.();
    }
  }

  /** Warns of what makes the input that was fed less than it seems. */
  review({ requests }: Instance<M>, warn: Warn): void {
    if (this.unseeded) warn(unseededWarning(`adversary "${this.name}"`));
    this.unread?.report(`adversary "${this.name}"`, warn);
    if (requests.length === 0)
      warn(
        `${this.play ? `adversary "${this.name}"` : "the stream"} yielded no request, so the input is empty`,
      );
  }

  private drewUnseeded(): void {
    this.random = this.unseeded = true;
  }

  /** The solution that the adversary returned, checked. */
  witness(instance: Instance<M>): Scored<M> | undefined {
    const solution = this.returned;
    if (solution === undefined) return undefined;
    try {
      return { solution, value: scoreOf(this.problem, instance, solution, "offline") };
    } catch (error) {
      throw this.explain(new Foul("adversary", `a witness must be feasible, but ${messageOf(error)}`));
    }
  }

  /** The error with the adversary's name and step, if it is the adversary's foul. */
  explain(error: unknown): unknown {
    if (!(error instanceof Foul) || error.culprit !== "adversary") return error;
    return new RuleViolation("adversary", this.name, Math.max(this.moves, 1), error.message, error);
  }

  private permit<F>(verb: string, handler: F | undefined): F {
    if (!this.adaptive) throw new Foul("adversary", `only an adaptive adversary may yield { ${verb} }`);
    if (!handler) throw new Foul("adversary", `${this.problem.id} has no move { ${verb} }`);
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

/** A whole input, fixed before any policy runs. */
export interface FixedInput<M extends Model> {
  readonly instance: Instance<M>;
  readonly source: string;
  readonly witness?: Scored<M>;
  readonly randomInput: boolean;
}

/** The instance that an oblivious adversary plays under a seed. */
export function drawInstance<M extends Model>(
  problem: Problem<M>,
  adversary: Adversary<M>,
  { setup, seed, warn, random }: { setup?: object; seed: Seed; warn: Warn; random?: Random },
): FixedInput<M> {
  const feed = Feed.of(problem, adversary, setup, seed, random);
  const requests: M["written"][] = [];
  let instance: Instance<M>;
  try {
    supervised(() => feed.passAll({ release: (request) => void requests.push(request) }));
    instance = sealInstance(problem, { setup: feed.setup, requests }, warn);
  } catch (error) {
    throw feed.explain(error instanceof InstanceError ? new Foul("adversary", error.message) : error);
  }
  feed.review(instance, warn);
  return { instance, source: feed.name, witness: feed.witness(instance), randomInput: feed.random };
}

/** An input that is known in full: an instance, or a list of requests. */
export type FixedSource<M extends Model> = InstanceInput<M> | readonly M["written"][];

/** Whatever can play the adversary's part. All but an `Adversary` are oblivious. */
export type Source<M extends Model> =
  Adversary<M> | FixedSource<M> | Iterable<M["written"]> | Observable<M["written"]>;

export function isAdversary<M extends Model>(source: Source<M>): source is Adversary<M> {
  return (source as Partial<Adversary<M>> | undefined)?.kind !== undefined;
}

export function isFixed<M extends Model>(source: Source<M>): source is FixedSource<M> {
  return Array.isArray(source) || (source as Partial<InstanceInput<M>> | undefined)?.requests !== undefined;
}

export function fixInput<M extends Model>(
  problem: Problem<M>,
  source: FixedSource<M>,
  options: ParseOptions<M>,
): FixedInput<M> {
  const instance = parseInstance(problem, Array.isArray(source) ? { requests: source } : source, options);
  return { instance, source: instance.name ?? "instance", randomInput: false };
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
