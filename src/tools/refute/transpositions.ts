import { isDeepStrictEqual } from "node:util";
import { canonicalText } from "../../base/structures/canonical.js";
import type { Model, Referee } from "../../simulator/problem.js";
import type { PlayObservers } from "./evaluator.js";
import { Histories } from "./players.js";

/** Ends a play that has reached a position which is covered already. */
export const COVERED = Symbol("covered");

/** No more positions than this are remembered. */
const MAX_POSITIONS = 2_000_000;

const isSealed = (value: unknown): boolean =>
  typeof value !== "function" &&
  typeof value !== "symbol" &&
  (typeof value !== "object" ||
    value === null ||
    (Object.isFrozen(value) && isPlain(value) && Object.values(value).every(isSealed)));

const isPlain = (value: object): boolean =>
  Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;

const fieldsOf = (answer: unknown): Record<string, unknown> | undefined =>
  typeof answer === "object" && answer !== null && isPlain(answer) && !Array.isArray(answer)
    ? (answer as Record<string, unknown>)
    : undefined;

/**
 * Finds plays that go on alike. A generator's state cannot be read, but it follows from what the generator has read of
 * its answers. Two plays in which it has read the same, and whose referees have the same key, need only one visit.
 *
 * That fails if it can learn something later, or unseen: from an old answer, from a part that may change, or through a
 * condition to wait for. One of two merged plays does so only if the other has. It also fails if the key forgets names,
 * and the adversary reads one. `isSound` then turns false.
 */
export class Transpositions {
  /** The plays that were ended early. */
  hits = 0;
  private isWatched = true;
  private readonly histories = new Histories();
  /** The positions, each with the answer that first led to it. */
  private readonly visited = new Map<string, unknown>();
  private readonly fieldsRead = new Set<string>();
  /** The fields that differed between two answers which led to one position. */
  private readonly fieldsApart = new Set<string>();
  /** For each field, whether it has always repeated the decision. */
  private readonly echoes = new Map<string, boolean>();

  /** `keepsNames` says that the key is the whole state. */
  constructor(
    private readonly keepsNames: boolean,
    private readonly keyOf = (referee: Referee<Model>): string | undefined => referee.key?.(),
  ) {}

  get isSound(): boolean {
    if (!this.isWatched) return false;
    if (this.keepsNames || this.hits === 0) return true;
    for (const field of this.fieldsRead)
      if (this.fieldsApart.has(field) || this.echoes.get(field)) return false;
    return true;
  }

  /** Follows one play. Positions count only from when `isNew` holds, as those before are on the way to others. */
  follow(isNew: () => boolean): PlayObservers {
    return this.watch((history, referee, answer) => {
      const key = isNew() ? this.keyOf(referee) : undefined;
      if (key === undefined) return;
      const position = `${history} ${key}`;
      if (this.visited.has(position)) {
        this.merge(this.visited.get(position), answer);
        throw COVERED;
      }
      this.visited.set(position, answer);
    });
  }

  /** Notes that two answers are taken to lead to one position. */
  merge(first: unknown, second: unknown): void {
    this.hits++;
    const [one, other] = [fieldsOf(first), fieldsOf(second)];
    if (this.keepsNames || !one || !other) return;
    for (const field in one)
      if (one[field] !== other[field] && !isDeepStrictEqual(one[field], other[field]))
        this.fieldsApart.add(field);
  }

  /** Follows one play. Before each move, `onPosition` gets a number for all that the adversary has read, and its last answer. */
  watch(onPosition: (history: number, referee: Referee<Model>, answer: unknown) => void): PlayObservers {
    let [history, moves, read] = [0, 0, ""];
    let [answer, decided]: [unknown, { readonly decision: unknown } | undefined] = [undefined, undefined];
    return {
      emit(event) {
        if (event.type === "decision") decided = event;
      },
      onMove: (move, referee) => {
        [moves, decided] = [moves + 1, undefined];
        if ("until" in move && typeof move.until === "object") this.isWatched = false;
        if (this.visited.size >= MAX_POSITIONS) return;
        [history, read] = [this.histories.after(history, read), ""];
        if (this.isWatched) onPosition(history, referee, answer);
      },
      onAnswer: (feedback) => {
        const answered = moves;
        const note = <T>(what: string, value: T): T => {
          if (answered !== moves || !isSealed(value)) this.isWatched = false;
          else read += `${what}=${canonicalText(value)};`;
          return value;
        };
        answer = feedback;
        const fields = fieldsOf(feedback);
        if (!fields) return note("", feedback);
        const watched = {};
        for (const field of note("", Object.freeze(Object.keys(fields)))) {
          if (decided && this.echoes.get(field) !== false)
            this.echoes.set(field, isDeepStrictEqual(fields[field], decided.decision));
          const get = (): unknown => {
            this.fieldsRead.add(field);
            return note(field, fields[field]);
          };
          Object.defineProperty(watched, field, { enumerable: true, get });
        }
        return watched;
      },
    };
  }
}
