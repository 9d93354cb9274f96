// The order of events, errors and unsubscription, as marble diagrams.
import { inspect } from "node:util";
import {
  concat,
  from,
  interval,
  lastValueFrom,
  map,
  mergeMap,
  of,
  ReplaySubject,
  range,
  Subject,
  take,
  tap,
  toArray,
} from "rxjs";
import { TestScheduler } from "rxjs/testing";
import { describe, expect, test } from "vitest";
import { definePolicy, movesOf, play, record, run, runTrials, simulate } from "../../src/index.js";
import { binPacking, firstFit, uniform } from "../../src/models/bin-packing/index.js";
import { delayedClairvoyance, setf } from "../../src/models/delayed-clairvoyance/index.js";
import { greedy as firstFree, intervals } from "../../src/models/intervals/index.js";
import { greedy, hajek, packets } from "../../src/models/packets/index.js";
import { collect } from "../helpers.js";

const LETTERS = { s: "start", r: "request", d: "decision", f: "feedback", w: "wait", v: "reveal", e: "end" };

const packing = { problem: binPacking, policy: firstFit, setup: { capacity: 10 } };
const items = { a: { size: 6 }, b: { size: 4 }, x: { size: 11 } };
const all = (stream) => lastValueFrom(stream.pipe(toArray()));

/** Errors are compared by their messages. */
function marbles({ options = packing, values = items, moves, error, events, failure, subscribed, until }) {
  const plain = (frames) =>
    frames.map(({ notification, ...frame }) =>
      notification
        ? { ...frame, ...notification, error: notification.error?.message ?? notification.error }
        : frame,
    );
  new TestScheduler((actual, expected) => expect(plain(actual)).toEqual(plain(expected))).run(
    ({ cold, expectObservable, expectSubscriptions }) => {
      const source = cold(moves, values, error);
      const types = source.pipe(
        play(options),
        map(({ type }) => type),
      );
      expectObservable(types, until).toBe(events, LETTERS, failure);
      expectSubscriptions(source.subscriptions).toBe(subscribed);
    },
  );
}

describe("marbles", () => {
  test("each request is followed by its decision and its feedback, and the end comes with the source's", () =>
    marbles({
      moves: "     -a-----b-----|",
      events: "    s(rdf)-(rdf)-(e|)",
      subscribed: "^------------!",
    }));

  test("in a timed model, a move first lets the earlier decisions be made, and the end the remaining ones", () =>
    marbles({
      options: { problem: packets, policy: greedy },
      values: {
        a: { release: 0, deadline: 0, weight: 1 },
        b: { release: 1, deadline: 5, weight: 1 },
        w: { until: 1 },
        c: { release: 2, deadline: 2, weight: 1 },
      },
      moves: "     -a---b----w----c---|",
      events: "    s(rf)(drf)(wdf)(rf)(de|)",
      subscribed: "^------------------!",
    }));

  test("a request with a secret enters the instance when that is revealed", () =>
    marbles({
      options: { problem: intervals, policy: firstFree },
      values: { a: { release: 0, length: 1 }, v: { reveal: { fails: false } } },
      moves: "     -a-v------|",
      events: "    sf-(vrdf)-(e|)",
      subscribed: "^---------!",
    }));

  test("a move outside the model ends the run, and the source is let go", () =>
    marbles({
      moves: "     -a-----x--b|",
      events: "    s(rdf)-#",
      subscribed: "^------!",
      failure:
        'adversary "stream", step 2: the request {"size":11} is outside the model: size 11 exceeds the capacity 10',
    }));

  test("a policy's foul comes after the request, in place of the decision", () =>
    marbles({
      options: { ...packing, policy: definePolicy(binPacking, { name: "one-bin", create: () => () => 0 }) },
      moves: "     -a-----a---b|",
      events: "    s(rdf)-(r#)",
      subscribed: "^------!",
      failure: expect.stringMatching(/^policy "one-bin", step 2: .*capacity/),
    }));

  test("the source's own error is passed on, and no end is made up", () =>
    marbles({
      moves: "     -a-----#",
      events: "    s(rdf)-#",
      subscribed: "^------!",
      error: "broken",
      failure: "broken",
    }));

  test("unsubscribing lets the source go, and no end is made up", () =>
    marbles({
      moves: "     -a-------b-|",
      until: "     ^------!",
      events: "    s(rdf)--",
      subscribed: "^------!",
    }));
});

describe("the events", () => {
  test("carry the waits, the answers and the simulated time", async () => {
    const packet = { release: 2, deadline: 3, weight: 5 };
    const events = await all(of(packet, { until: 4 }).pipe(play({ problem: packets, policy: greedy })));
    expect(events).toMatchObject([
      { type: "start", time: 0 },
      { type: "request", time: 2, request: packet },
      { type: "feedback", time: 2, move: packet, feedback: { gain: 0 } },
      { type: "wait", time: 2, until: 4 },
      { type: "decision", time: 2 },
      { type: "feedback", time: 4, move: { until: 4 }, feedback: { slot: 4, gain: 5 } },
      { type: "end", time: 4, value: 5, adaptive: true },
    ]);
  });

  test("of a stream that starts far from 0 say from where the feedback counts, and a wait needs adaptive: true", async () => {
    const moves = [{ release: 1.7e12, size: 2 }, { until: 1.7e12 + 1 }];
    const options = { problem: delayedClairvoyance, policy: setf, warn: () => {} };
    const [, , answer] = await all(of(moves[0]).pipe(play(options)));
    expect(answer).toMatchObject({ time: 1.7e12, origin: 1.7e12, feedback: { time: 0 } });
    await expect(all(from(moves).pipe(play(options)))).rejects.toThrow(
      /only if play is given adaptive: true/,
    );
    const events = await all(from(moves).pipe(play({ ...options, adaptive: true })));
    expect(events.findLast(({ type }) => type === "feedback").feedback.time).toBe(1.7e12 + 1);
  });

  test("print and copy as plain data", async () => {
    const [, , decision] = await all(of(items.a).pipe(play(packing)));
    expect(inspect(decision)).toBe("{ type: 'decision', step: 1, time: undefined, decision: 0 }");
    expect(structuredClone(decision).decision).toBe(0);
  });

  test("a wait is refused where the model has none", () =>
    expect(all(of({ until: 1 }).pipe(play(packing)))).rejects.toThrow("bin-packing has no move { until }"));
});

describe("a run is called oblivious only if its input could not have seen it", () => {
  const isAdaptive = async (moves, ...between) =>
    (await lastValueFrom(moves.pipe(play(packing), ...between, record()))).adaptive;
  const slowly = () =>
    interval(1).pipe(
      take(2),
      map(() => items.a),
    );

  test("nobody reads a decision or an answer while a list is played", async () => {
    expect(
      await isAdaptive(
        of(items.a, items.b),
        tap(({ type }) => type),
      ),
    ).toBe(false);
  });

  test("nobody but the recorder listens to a slow source", async () => {
    expect(await isAdaptive(slowly())).toBe(false);
    expect(
      await isAdaptive(
        slowly(),
        tap(() => {}),
      ),
    ).toBe(true);
  });

  test.each([
    ["at once", (push) => push()],
    ["later", (push) => setTimeout(push)],
  ])("a Subject reacts %s", async (_, when) => {
    const moves = new Subject();
    const react = ({ type, feedback }) => {
      if (type === "start") when(() => moves.next(items.a));
      if (type === "feedback") when(() => (feedback.bins < 3 ? moves.next(items.a) : moves.complete()));
    };
    const { adaptive, value } = await lastValueFrom(moves.pipe(play(packing), tap(react), record()));
    expect([adaptive, value]).toEqual([true, 3]);
  });

  test.each([0, 1])("a Subject reacts to a second subscription of the same run (%#)", async (recordsLast) => {
    const moves = new Subject();
    const events = moves.pipe(play(packing));
    const react = ({ type, feedback }) =>
      type === "feedback" && setTimeout(() => (feedback.bins < 3 ? moves.next(items.a) : moves.complete()));
    if (recordsLast) events.subscribe(react);
    const result = lastValueFrom(events.pipe(record()));
    if (!recordsLast) events.subscribe(react);
    moves.next(items.a);
    expect(await result).toMatchObject({ adaptive: true, value: 3 });
  });

  test("a policy feeds the Subject itself", async () => {
    const moves = new Subject();
    const policy = definePolicy(binPacking, { name: "leaky", create: () => () => moves.complete() ?? 0 });
    const result = run({ ...packing, policy, adversary: moves });
    moves.next(items.a);
    expect((await result).adaptive).toBe(true);
  });

  test.each(["decision", "feedback"])("a synchronous source is wired to the %s events", async (kind) => {
    const seen = new ReplaySubject(1);
    const moves = concat(
      of(items.a),
      seen.pipe(
        take(1),
        mergeMap(() => [items.b]),
      ),
    );
    expect(
      await isAdaptive(
        moves,
        tap((event) => event.type === kind && seen.next(event[kind])),
      ),
    ).toBe(true);
  });

  test("a list, an instance and a generator from defineAdversary cannot be wired to anything", async () => {
    for (const source of [[items.a], { requests: [items.a] }, uniform.with({ n: 3 })]) {
      const events = movesOf(binPacking, source).pipe(play({ ...packing, setup: { capacity: 150 } }));
      expect((await lastValueFrom(events.pipe(tap((event) => event.decision)))).adaptive).toBe(false);
    }
  });
});

describe("sources", () => {
  async function* arriving(sizes, onClose = () => {}) {
    try {
      for (const size of sizes) yield await new Promise((resolve) => setTimeout(resolve, 1, { size }));
    } finally {
      onClose();
    }
  }

  test("an async iterable is one, and cannot be read twice", async () => {
    const adversary = arriving([6, 6, 4]);
    expect(await run({ ...packing, adversary })).toMatchObject({ value: 2, requests: 3, adaptive: false });
    await expect(run({ ...packing, adversary })).rejects.toThrow(/used up/);
  });

  test("unsubscribing closes an async iterable", () =>
    new Promise((closed) => {
      simulate({ ...packing, adversary: arriving(Array(1e5).fill(1), closed) })
        .pipe(take(3))
        .subscribe();
    }));

  test("an endless synchronous stream can be cut off", async () => {
    const moves = range(0, Infinity).pipe(map(() => items.b));
    expect(await all(moves.pipe(play(packing), take(7)))).toHaveLength(7);
  });

  test("an adversary keeps its name and setup when it is piped straight into play", async () => {
    const result = await lastValueFrom(
      movesOf(packets, hajek).pipe(play({ problem: packets, policy: greedy }), record()),
    );
    expect(result).toEqual(await run({ problem: packets, policy: greedy, adversary: hajek }));
  });

  test("through other operators an oblivious one gives its requests, and an adaptive one is refused", async () => {
    const adversary = uniform.with({ n: 9 });
    const { instance } = await run({ problem: binPacking, policy: firstFit, adversary, seed: 4 });
    const first = await all(movesOf(binPacking, adversary, { seed: 4 }).pipe(take(3)));
    expect(first).toEqual(instance.requests.slice(0, 3));
    await expect(all(movesOf(packets, hajek))).rejects.toThrow(/must be piped straight into play/);
  });
});

test("the released option onMatch of runTrials still hears of events, moves and answers", async () => {
  const heard = [];
  const onMatch = () => ({
    listener: { closed: false, next: ({ type }) => heard.push(type) },
    onMove: ({ request }) => heard.push(request.size),
    onAnswer: (feedback) => heard.push(`bins ${feedback.bins}`) && feedback,
  });
  await collect(runTrials({ ...packing, policies: [firstFit], adversary: [items.a], onMatch }));
  expect(heard).toEqual(["start", 6, "request", "decision", "bins 1"]);
});
