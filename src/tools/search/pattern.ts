// An input that can be made as long as one likes: parts in a row, some of which come more often with every round.
import { greatestDivisor } from "../../base/numbers/granule.js";
import { sumOf } from "../../base/numbers/rounding.js";
import { retimed } from "../../modelling/workloads/retime.js";
import type { Candidate, Mutations } from "../../simulator/parts/mutations.js";
import type { Model, Problem } from "../../simulator/problem.js";

export interface Part<M extends Model = Model> {
  /** In a timed model, their times count from the last request before the part. */
  readonly requests: readonly M["request"][];
  /** How often it comes in a row: once, or so many times for each round. */
  readonly times: "once" | number;
}

export interface Pattern<M extends Model = Model> {
  readonly setup: M["setup"];
  readonly parts: readonly Part<M>[];
}

/** The longest block that is looked for in an adversary's input. */
const LONGEST_BLOCK = 6;

/** An input that falls into more parts than this has no pattern. */
const MOST_PARTS = 24;

export const copiesOf = ({ times }: Part, rounds: number): number => (times === "once" ? 1 : times * rounds);

export const lengthOf = ({ parts }: Pattern, rounds: number): number =>
  sumOf(parts, (part) => copiesOf(part, rounds) * part.requests.length);

type AnyRequest = Record<string, unknown>;

/** Moves the requests of one model in time. In a model without time, a part is simply sent again. */
export class Repeater<M extends Model> {
  constructor(
    private readonly problem: Problem<M>,
    private readonly mutations: Mutations<M>,
  ) {}

  expand({ setup, parts }: Pattern<M>, rounds: number): Candidate<M> {
    const requests: M["request"][] = [];
    let start = 0;
    for (const part of parts) {
      const [period, copies] = [this.lastOf(part.requests), copiesOf(part, rounds)];
      for (let copy = 0; copy < copies; copy++)
        for (const request of part.requests)
          requests.push(this.delayed(request, start + copy * period, setup));
      start += copies * period;
    }
    return { setup, requests };
  }

  /** The patterns that an input suggests: all of it again and again, and the runs in it made longer. */
  patternsIn({ setup, requests }: Candidate<M>): Pattern<M>[] {
    const whole = (pause: number): Part<M>[] => [
      { requests: requests.map((request) => this.delayed(request, pause, setup)), times: 1 },
    ];
    const numbers = this.mutations.shifting?.(setup) ?? [];
    const end = requests.reduce(
      (latest: number, request) =>
        Math.max(latest, ...numbers.map((name) => Number((request as AnyRequest)[name]) || 0)),
      this.lastOf(requests),
    );
    const pauses = this.problem.time ? [0, Math.ceil(end) + 1] : [0];
    return [...this.runsIn(requests, setup), ...pauses.map(whole)].map((parts) => ({ setup, parts }));
  }

  lastOf(requests: readonly M["request"][]): number {
    return requests.reduce((last: number, request) => Math.max(last, this.problem.time?.(request) ?? 0), 0);
  }

  delayed(request: M["request"], by: number, setup: M["setup"]): M["request"] {
    if (!this.problem.time || by === 0) return request;
    return retimed(this.problem, request, (time) => time + by, this.mutations.shifting?.(setup) ?? []);
  }

  /** The input as runs of a block, with their lengths in the same proportion, and in a rough one. */
  private runsIn(requests: readonly M["request"][], setup: M["setup"]): Part<M>[][] {
    const before = (index: number): number => this.lastOf(requests.slice(Math.max(index - 1, 0), index));
    const relative = (from: number, count: number): M["request"][] =>
      requests.slice(from, from + count).map((request) => this.delayed(request, -before(from), setup));
    const coarse = (_: string, value: unknown): unknown =>
      typeof value === "number" && !Number.isInteger(value) ? Number(value.toFixed(7)) : value;
    const keys = requests.map((_, index) => JSON.stringify(relative(index, 1), coarse));

    const runs: { requests: M["request"][]; count: number }[] = [];
    for (let from = 0; from < keys.length; ) {
      let [size, count] = [1, 1];
      for (let block = 1; block <= LONGEST_BLOCK; block++) {
        let to = from + block;
        while (to < keys.length && keys[to] === keys[to - block]) to++;
        const copies = Math.floor((to - from) / block);
        if (copies > 1 && copies * block > count * size) [size, count] = [block, copies];
      }
      if (runs.push({ requests: relative(from, size), count }) > MOST_PARTS) return [];
      from += size * count;
    }
    const counts = runs.map(({ count }) => count).filter((count) => count > 1);
    if (counts.length === 0) return [];
    return [...new Set([Math.min(...counts), counts.reduce(greatestDivisor)])].map((unit) =>
      runs.map(({ requests, count }) => ({
        requests,
        times: count === 1 ? "once" : Math.round(count / unit),
      })),
    );
  }
}
