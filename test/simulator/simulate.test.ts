import { from, interval, lastValueFrom, map, range, take, throwError, toArray } from "rxjs";
import { describe, expect, test } from "vitest";
import {
  defineAdversary,
  definePolicy,
  InputError,
  record,
  run,
  runningRatio,
  simulate,
} from "../../src/index.js";
import { binPacking, firstFit, harmonic, nextFit, uniform } from "../../src/models/bin-packing/index.js";
import { eno, lineTsp, replan } from "../../src/models/line-tsp/index.js";
import { greedy, hajek, packets, randomTraffic, rmix } from "../../src/models/packets/index.js";
import { eventsOf } from "../helpers.js";

const sizes = (...list) => list.map((size) => ({ size }));
const packing = { problem: binPacking, policy: firstFit, setup: { capacity: 10 } };
const adversaryOf = (play, more = {}) => defineAdversary(binPacking, { name: "mine", play, ...more });

describe("the event stream", () => {
  test("has a start, each request before its decision, and an end", async () => {
    const events = await eventsOf({ ...packing, adversary: sizes(6, 6, 4) });
    expect(events.map(({ type }) => type).join(" ")).toBe(
      "start request decision request decision request decision end",
    );
    expect(events.filter(({ type }) => type === "decision").map(({ decision }) => decision)).toEqual([
      0, 1, 0,
    ]);
    expect(events.at(-1).value).toBe(2);
  });

  test("is cold: nothing runs before a subscription, and each one runs anew", async () => {
    let plays = 0;
    const adversary = adversaryOf(function* () {
      plays++;
      yield { size: 1 };
    });
    const events = simulate({ ...packing, adversary });
    expect(plays).toBe(0);
    await lastValueFrom(events);
    await lastValueFrom(events);
    expect(plays).toBe(2);
  });

  test.each([
    ["an adversary", adversaryOf],
    ["an iterable", (play) => play()],
    ["an Observable", (play) => from(play())],
  ])("unsubscribing stops and closes %s that never ends", async (_, wrap) => {
    let [sent, closed] = [0, false];
    const adversary = wrap(function* () {
      try {
        for (;;) yield { size: 1 + (sent++ % 2) };
      } finally {
        closed = true;
      }
    });
    await lastValueFrom(simulate({ ...packing, adversary }).pipe(take(6)));
    expect([sent, closed]).toEqual([3, true]);
  });

  test("unsubscribing stops a referee that is playing out the end", async () => {
    let calls = 0;
    const policy = definePolicy(packets, {
      name: "idle",
      create: () => () => (calls++ < 0 ? undefined : null),
    });
    const adversary = [{ release: 0, deadline: 1e15, weight: 1 }];
    await lastValueFrom(simulate({ problem: packets, policy, adversary }).pipe(take(5)));
    expect(calls).toBe(3);
  });

  test("an Observable in real time is an oblivious adversary", async () => {
    const adversary = interval(1).pipe(
      take(5),
      map(() => ({ size: 5 })),
    );
    expect(await run({ ...packing, adversary })).toMatchObject({ value: 3, requests: 5, adaptive: false });
  });

  test("an error in the source is passed on as it is", async () => {
    const error = new Error("the feed broke");
    await expect(run({ ...packing, adversary: throwError(() => error) })).rejects.toBe(error);
  });

  test("a list is sorted by time, but a stream may not go back in it", async () => {
    const requests = [3, 1].map((release) => ({ release, position: 1 }));
    const options = { problem: lineTsp, policy: replan };
    expect((await run({ ...options, adversary: requests })).instance.requests[0].release).toBe(1);
    await expect(run({ ...options, adversary: from(requests) })).rejects.toThrow(
      /step 2: no release in the past/,
    );
  });
});

describe("players", () => {
  test("an oblivious adversary that looks at a decision is refused", async () => {
    const adversary = adversaryOf(function* () {
      const { bin } = yield { size: 1 };
      yield { size: 1 + bin };
    });
    await expect(run({ ...packing, adversary })).rejects.toThrow(/an oblivious adversary sees no decision/);
  });

  test("an infeasible witness is refused", async () => {
    const adversary = adversaryOf(function* () {
      yield* sizes(6, 6);
      return [0, 0];
    });
    await expect(run({ ...packing, adversary })).rejects.toThrow(/"mine".*a witness must be feasible.*bin 0/);
  });

  test("a policy that throws is named with its step, and keeps its error as the cause", async () => {
    const cause = new Error("oops");
    const create =
      () =>
      ({ size }) => {
        if (size === 2) throw cause;
        return 0;
      };
    const policy = definePolicy(binPacking, { name: "fragile", create });
    await expect(run({ ...packing, policy, adversary: sizes(1, 2) })).rejects.toMatchObject({
      message: 'policy "fragile", step 2: it threw: oops',
      cause,
    });
  });

  test("a policy that rewrites its view changes nothing", async () => {
    const create = () => (item) => Object.assign(item, { size: 1 }) && 0;
    const policy = definePolicy(binPacking, { name: "shrinker", create });
    await expect(run({ ...packing, policy, adversary: sizes(6, 6) })).rejects.toThrow(/exceed its capacity/);
  });

  test("parameters are validated and show in the label", () => {
    expect(harmonic.with({ k: 5 }).label).toBe("harmonic:k=5");
    expect(() => harmonic.with({ k: 0 })).toThrow(/k: must be at least 1, got 0/);
    expect(() => harmonic.with({ j: 1 })).toThrow(/unknown field "j"/);
  });

  test("a player for another problem or setup is bad usage, and the error says what to change", async () => {
    await expect(run({ ...packing, policy: greedy, adversary: [] })).rejects.toThrow(InputError);
    await expect(run({ problem: lineTsp, policy: eno, adversary: [] })).rejects.toThrow(/needs closed=false/);
  });

  test("the input does not depend on how many numbers the policy draws, but does on the seed", async () => {
    const input = async (policy, seed) =>
      (await run({ problem: packets, policy, adversary: randomTraffic.with({ n: 20 }), seed })).instance;
    expect(await input(rmix, 3)).toEqual(await input(greedy, 3));
    expect(await input(greedy, 4)).not.toEqual(await input(greedy, 3));
  });

  test("a policy that draws is labelled randomized even if it does not say so", async () => {
    const policy = definePolicy(packets, {
      name: "coin",
      create:
        ({ random }) =>
        ({ pending }) =>
          random.pick(pending),
    });
    expect(await run({ problem: packets, policy, adversary: hajek })).toMatchObject({
      randomized: true,
      adaptive: true,
    });
  });
});

describe("the recorder", () => {
  test("0/0 is 1 and x/0 is infinite", async () => {
    const policy = definePolicy(packets, { name: "idle", create: () => () => null });
    const ratio = async (adversary) => (await run({ problem: packets, policy, adversary })).ratio;
    expect(await ratio([])).toEqual({ lower: 1, upper: 1 });
    expect(await ratio([{ release: 0, deadline: 0, weight: 2 }])).toEqual({
      lower: Infinity,
      upper: Infinity,
    });
  });

  test("without time the optimum is a true interval, and the ratio follows it", async () => {
    const options = { problem: binPacking, policy: nextFit, adversary: uniform.with({ n: 2000 }) };
    const rough = await lastValueFrom(simulate(options).pipe(record({ timeLimit: 0 })));
    const exact = await run({ ...options, timeLimit: 60 });
    expect(rough.optimum.lower).toBeLessThanOrEqual(exact.optimum.lower);
    expect(rough.optimum.upper).toBeGreaterThan(exact.optimum.upper);
    expect(rough.ratio).toEqual({
      lower: rough.value / rough.optimum.upper,
      upper: rough.value / rough.optimum.lower,
    });
  });

  test("a policy that beats the proved bound is an internal error, unless it has more power", async () => {
    const wrong = { ...binPacking, optimum: () => ({ solution: [0, 1], bound: 2, method: "wishful" }) };
    const options = { ...packing, adversary: sizes(1, 1) };
    await expect(run({ ...options, problem: wrong })).rejects.toThrow(
      /the policy reaches 1, beyond the proved bound 2/,
    );
    expect((await run({ ...options, problem: { ...wrong, augmented: () => true } })).ratio.lower).toBe(0.5);
  });

  test("a solver's infeasible solution is an internal error", async () => {
    const problem = { ...binPacking, optimum: () => ({ solution: [0, 0], bound: 1, method: "wishful" }) };
    await expect(run({ ...packing, problem, adversary: sizes(6, 6) })).rejects.toThrow(
      /solver of bin-packing is wrong/,
    );
  });
});

describe("the running ratio", () => {
  const pointsOf = (options, settings) =>
    lastValueFrom(simulate(options).pipe(runningRatio(settings), toArray()));

  test("compares each prefix with its own optimum", async () => {
    const points = await pointsOf({ ...packing, adversary: sizes(4, 4, 6, 6) });
    expect(points.map(({ requests, ratio }) => [requests, ratio.lower])).toEqual([
      [1, 1],
      [2, 1],
      [3, 1],
      [4, 1.5],
    ]);
  });

  test("says of each prefix whether its input was adaptive, or random", async () => {
    const natures = async (adversary) =>
      new Set(
        (await pointsOf({ problem: packets, policy: rmix, adversary })).map(
          (point) => `${point.adaptive} ${point.randomInput}`,
        ),
      );
    expect([...(await natures(hajek))]).toEqual(["true false"]);
    expect([...(await natures(randomTraffic.with({ n: 5 })))]).toEqual(["false true"]);
  });

  test("plays a timed prefix to its end", async () => {
    const adversary = [
      { release: 1, position: 1 },
      { release: 10, position: 0 },
    ];
    const points = await pointsOf({ problem: lineTsp, policy: replan, adversary });
    expect(points.map(({ value, optimum }) => [value, optimum.lower])).toEqual([
      [3, 2],
      [10, 10],
    ]);
  });

  test("takes a spacing, and can be cut off on an endless input", async () => {
    const adversary = range(0, 1e15).pipe(map(() => ({ size: 5 })));
    const stream = simulate({ ...packing, adversary }).pipe(runningRatio({ every: 10 }), take(3), toArray());
    expect((await lastValueFrom(stream)).map(({ value }) => value)).toEqual([5, 10, 15]);
  });
});
