// An adversary in one run, whether it is written as a generator or as a stream.

import { defer, isObservable, Observable, Subject, takeUntil } from "rxjs";
import { isStackFull } from "../base/memory.js";
import type { MoveStream, Play } from "./adversary.js";
import { Answers } from "./answers.js";
import { blame, Foul, InputError, NotSynchronous, show } from "./errors.js";
import type { Model } from "./problem.js";
import { ADVERSARY, beginTurn, endTurn } from "./pulse.js";
import { atOnce, relay } from "./relay.js";

export interface Sender {
  /** The moves. Each must have had its `answer` when `next` returns. */
  readonly moves: Observable<unknown>;
  answer(feedback: unknown): void;
  /** Hands all moves over before it returns. `pass` gives the answer to each. */
  sendAll(pass: (move: unknown) => unknown): void;
  /** The offline solution with which the adversary has ended. */
  readonly witness: unknown;
  /** Whether its own code has thrown, which counts as a step. */
  readonly hasThrown: boolean;
}

/** What a sender knows of its adversary. */
interface SenderOptions {
  readonly name: string;
  readonly adaptive: boolean;
  /** Told when the adversary has called `Math.random`. */
  onUnseeded(): void;
}

const blindness = (): Foul =>
  new Foul("adversary", "an oblivious adversary sees no decision (declare adaptive: true)");

/** What an oblivious generator is handed in place of feedback. */
const BLINDFOLD = new Proxy(
  {},
  {
    get() {
      throw blindness();
    },
  },
);

export class GeneratorSender<M extends Model> implements Sender {
  witness: unknown;
  hasThrown = false;
  private feedback: unknown;

  constructor(
    private readonly play: Play<M>,
    private readonly options: SenderOptions,
  ) {
    if (typeof play?.next !== "function" || Symbol.asyncIterator in play)
      throw new Foul(
        "adversary",
        "play must be a synchronous generator, written *play(); to wait for something, write stream()",
      );
  }

  get moves(): Observable<unknown> {
    return new Observable((subscriber) => {
      this.sendAll((move) => {
        subscriber.next(move);
        return this.feedback;
      }, subscriber);
      subscriber.complete();
    });
  }

  answer(feedback: unknown): void {
    this.feedback = feedback;
  }

  sendAll(pass: (move: unknown) => unknown, receiver = { closed: false }): void {
    let feedback: unknown;
    try {
      while (!receiver.closed) {
        const { done, value } = this.resume(feedback);
        if (done) {
          this.witness = value;
          return;
        }
        feedback = pass(value);
      }
    } finally {
      this.play.return?.();
    }
  }

  private resume(feedback: unknown): IteratorResult<unknown> {
    beginTurn(ADVERSARY);
    try {
      return this.play.next(this.options.adaptive ? feedback : BLINDFOLD);
    } catch (error) {
      this.hasThrown = true;
      throw blame("adversary", error);
    } finally {
      if (endTurn()) this.options.onUnseeded();
    }
  }
}

/** Whether RxJS can make an Observable of it. A string or a promise would do for RxJS, but is no stream of moves. */
export const isStream = (source: unknown): boolean =>
  isObservable(source) ||
  (typeof source === "object" &&
    source !== null &&
    (Symbol.iterator in source || Symbol.asyncIterator in source));

const isWitness = (value: unknown): value is { witness: unknown } =>
  typeof value === "object" && value !== null && "witness" in value && Object.keys(value).length === 1;

const tooDeep = (name: string, moves: number): InputError =>
  new InputError(
    `the stream of adversary "${name}" calls itself ever deeper, and after ${moves} moves the stack is nearly full. In place of recursion, expand or repeat, ` +
      "write a loop: feedback.pipe(takeWhile(…), map(…)), or range(…).pipe(concatMap(…))",
  );

export class StreamSender<M extends Model> implements Sender {
  witness: unknown;
  hasThrown = false;
  private readonly answers = new Answers<M["feedback"]>();
  /** How many calls into the adversary are under way. A move that comes without one comes from a timer or a promise. */
  private calls = 0;

  constructor(
    private readonly open: (feedback: Observable<M["feedback"]>) => MoveStream<M>,
    private readonly options: SenderOptions,
  ) {}

  get moves(): Observable<unknown> {
    return new Observable((subscriber) => {
      // With this in place before the first move, a stream that is synchronous can be stopped too.
      const gone = new Subject<void>();
      subscriber.add(() => gone.next());
      const fail = (error: unknown): void => {
        this.hasThrown = true;
        subscriber.error(blame("adversary", error));
      };
      let moves = 0;
      const send = (value: unknown): void => {
        if (this.witness !== undefined) fail(new Foul("adversary", "a witness must come after all moves"));
        else if (isWitness(value)) this.witness = value.witness;
        else if (++moves % 8 === 0 && isStackFull()) fail(tooDeep(this.options.name, moves));
        else subscriber.next(value);
      };
      this.inTurn(1, () =>
        defer(() =>
          this.opened(this.options.adaptive ? this.answers.stream : new Observable(() => fail(blindness()))),
        )
          .pipe(takeUntil(gone))
          .subscribe({
            next: (value) => this.outOfTurn(() => send(value)),
            error: (error) => this.outOfTurn(() => fail(error)),
            complete: () => this.outOfTurn(() => subscriber.complete()),
          }),
      );
    });
  }

  answer(feedback: unknown): void {
    this.inTurn(0, () => this.answers.publish(feedback));
  }

  sendAll(pass: (move: unknown) => unknown): void {
    const course = { pass, answer: (feedback: unknown) => this.answer(feedback), conclude: () => {} };
    atOnce(relay(this.moves, course), () => new NotSynchronous(this.options.name));
  }

  private opened(feedback: Observable<M["feedback"]>): MoveStream<M> {
    const moves = this.open(feedback);
    if (isStream(moves)) return moves;
    throw new Foul("adversary", `stream must return an Observable of moves, got ${show(moves)}`);
  }

  /** Runs the adversary's code. */
  private inTurn(steps: number, work: () => void): void {
    this.calls++;
    beginTurn(ADVERSARY, steps);
    work();
    if (endTurn()) this.options.onUnseeded();
    this.calls--;
  }

  /** Runs what the adversary has set off, which is not its own code. */
  private outOfTurn(work: () => void): void {
    const isInTurn = this.calls > 0;
    if (isInTurn && endTurn()) this.options.onUnseeded();
    work();
    if (isInTurn) beginTurn(ADVERSARY);
  }
}
